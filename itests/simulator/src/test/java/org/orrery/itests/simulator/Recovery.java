package org.orrery.itests.simulator;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.orrery.comms.Backlog;
import org.orrery.connector.Tick;

/** What must hold once the faults have ended: everything drains, and the system works as if they had never been. */
final class Recovery {
    private static final long LOOK_NANOS = 53_000_017;
    /** Longer than any time-out of the system. */
    private static final long PATIENCE_NANOS = 90 * Machine.SECOND;

    private final Boot boot;
    private final Set<Site> ticked = new HashSet<>();

    Recovery(Boot boot) {
        this.boot = boot;
    }

    void drain() {
        await("drains", () -> boot.taps.owed().or(this::downlinkBacklog).or(this::handlerHeldUp));
    }

    /** Each route carries a command, the disk takes a file, each tick arrives, and the ground gets each kind of packet. */
    void proveAlive(Operator operator, Repertoire repertoire) {
        boot.taps.add(new Account() {
            @Override
            public boolean watches(Site site) {
                return site.takes(Tick.class);
            }

            @Override
            public void running(Site site, Object[] arguments) {
                ticked.add(site);
            }
        });
        Map<Integer, Long> packets = new TreeMap<>();
        Stream.of(Ground.TELEMETRY, Ground.EVENTS, Ground.PARCELS)
                .forEach(apid -> packets.put(apid, boot.ground().received(apid)));
        succeed(operator, repertoire.numbered("clerk.Store"), Operator.Route.LINK);
        succeed(operator, repertoire.numbered("clerk.Note_Guarded"), Operator.Route.URGENT_COMMANDER);
        for (Orders.Command command : repertoire.oneForEachTarget()) {
            succeed(operator, command, Operator.Route.COMMANDER);
        }
        await(
                "recovers",
                () -> packets.keySet().stream()
                        .filter(apid -> boot.ground().received(apid) == packets.get(apid))
                        .findFirst()
                        .map(apid -> "the ground gets nothing on APID " + apid)
                        .or(this::untickedMember));
        drain();
    }

    private void succeed(Operator operator, Orders.Command command, Operator.Route route) {
        Optional<Orders.Order> order = operator.send(command, route);
        await(
                "recovers",
                () -> order.filter(Orders.Order::hasSucceeded).isPresent()
                        ? Optional.empty()
                        : Optional.of(
                                order.map(String::valueOf).orElse("a command by " + route) + " has not succeeded"));
    }

    private Optional<String> untickedMember() {
        return Blueprint.PLAN.connections().stream()
                .map(Site::of)
                .filter(site -> site.takes(Tick.class) && site.name().equals("tick") && !ticked.contains(site))
                .findFirst()
                .map(site -> site + " is not ticked");
    }

    private Optional<String> downlinkBacklog() {
        int packets = boot.machine
                .input("packetizer", "playbackBacklog", Backlog.class)
                .waiting();
        return packets == 0 ? Optional.empty() : Optional.of("the downlink's backlog is " + packets);
    }

    private Optional<String> handlerHeldUp() {
        return boot.taps.areAllOutside() ? Optional.empty() : Optional.of("a handler has not returned");
    }

    private void await(String check, Supplier<Optional<String>> lack) {
        long deadline = boot.platform.nanoTime() + PATIENCE_NANOS;
        for (Optional<String> lacking = lack.get(); lacking.isPresent(); lacking = lack.get()) {
            if (boot.platform.nanoTime() > deadline) {
                boot.logbook.violated(check, lacking.get());
                return;
            }
            boot.platform.spend(LOOK_NANOS);
            boot.ground().read();
        }
    }
}
