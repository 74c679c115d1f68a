package org.orrery.itests.simulator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.orrery.comms.UplinkSink;
import org.orrery.component.BufferPool;
import org.orrery.component.ConnectorException;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandDesk;

/** Sends commands by every route, and does to the link, the pool and the disk what the world does. */
final class Operator {
    /** The ways to the router. All but the flood tell their sender an outcome. */
    enum Route {
        COMMANDER,
        URGENT_COMMANDER,
        LINK,
        FLOOD
    }

    private static final Duration PATIENCE = Duration.ofHours(1);

    private final Boot boot;
    private final Repertoire repertoire;
    private final Random draw;
    private boolean powerIsFailing;

    Operator(Boot boot, Repertoire repertoire, Random draw) {
        this.boot = boot;
        this.repertoire = repertoire;
        this.draw = draw;
    }

    List<Mix.Choice> menu(Mix mix) {
        return List.of(
                mix.always(20, () -> send(repertoire.calm(), anyRoute())),
                mix.always(6, () -> send(repertoire.writing(), anyRoute())),
                mix.always(4, this::endFaults),
                mix.sometimes(3, () -> send(repertoire.sequence(), anyRoute())),
                mix.sometimes(1, () -> send(repertoire.playback(boot.platform.hostTime()), anyRoute())),
                mix.sometimes(3, () -> send(repertoire.clockStep(boot.platform.hostTime()), anyRoute())),
                mix.sometimes(3, () -> send(repertoire.relay(), anyRoute())),
                mix.sometimes(3, this::burst),
                mix.sometimes(3, () -> boot.ground().drop()),
                mix.sometimes(3, () -> boot.ground().stall()),
                mix.sometimes(3, this::emptyThePool),
                mix.sometimes(2, this::failTheDisk),
                mix.sometimes(1, this::cutThePower));
    }

    /** Ends those that last, but for a power cut that has been set. */
    void endFaults() {
        boot.ground().recover();
        boot.buffers.giveBack();
        if (!powerIsFailing) {
            boot.disk.mend();
        }
    }

    Optional<Orders.Order> send(Orders.Command command, Route route) {
        try {
            return switch (route) {
                case COMMANDER -> submit("commander", command);
                case URGENT_COMMANDER -> submit("urgent-commander", command);
                case LINK -> boot.ground().send(command);
                case FLOOD -> {
                    boot.machine
                            .input("flooder", "orders", UplinkSink.class)
                            .command(0, command.id(), command.arguments());
                    yield Optional.empty();
                }
            };
        } catch (ConnectorException | Refusal sourceIsAway) {
            return Optional.empty();
        }
    }

    Route anyRoute() {
        return Route.values()[draw.nextInt(Route.values().length)];
    }

    private Optional<Orders.Order> submit(String commander, Orders.Command command) {
        var outcome = boot.machine
                .input(commander, "submit", CommandDesk.class)
                .submit(command.id(), command.arguments(), PATIENCE);
        Orders.Order order = boot.orders.place(command, commander);
        outcome.thenAccept(order::conclude);
        return Optional.of(order);
    }

    private void burst() {
        Route route = anyRoute();
        int commands = 10 + draw.nextInt(route == Route.FLOOD ? 120 : 30);
        boot.logbook.note("a burst of " + commands + " by " + route);
        for (int i = 0; i < commands; i++) {
            send(draw.nextInt(4) == 0 ? repertoire.calm() : repertoire.note(), route);
        }
        boot.logbook.count(Occurrence.BURST);
    }

    private void emptyThePool() {
        boot.logbook.note("hoarding buffers");
        BufferPool pool = boot.machine.engine().reservePool("buffers", List.of(new BufferPool.Bin(266, 12)));
        boot.buffers.hoard(pool, pool.total() - draw.nextInt(4));
    }

    private void failTheDisk() {
        if (!powerIsFailing) {
            boot.disk.failAfter(draw.nextInt(12), () -> boot.logbook.count(Occurrence.DISK_FAILED));
            send(repertoire.writing(), anyRoute());
        }
    }

    private void cutThePower() {
        powerIsFailing = true;
        boot.disk.mend();
        boot.disk.failAfter(draw.nextInt(16), boot::losePower);
        send(repertoire.writing(), anyRoute());
    }
}
