package org.orrery.itests.simulator;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.orrery.assembly.Connection;
import org.orrery.connector.IncidentSink;
import org.orrery.glue.Glue;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.OutputSlot;
import org.orrery.runtime.sim.SimPlatform;

/**
 * One boot of the system. It does with the engine what the launcher does, in the same order, with the class path in the place
 * of bundles and services. One thread of the simulation calls the methods that change it.
 */
final class Machine {
    static final long SECOND = 1_000_000_000;

    private static final long POLL_NANOS = 20_000_000;

    private final SimPlatform platform;
    private final Taps taps;
    private final Logbook logbook;
    private final Engine engine;
    /** The class that a restart constructs, where a swap has changed it. */
    private final Map<String, String> versions = new HashMap<>();

    Machine(SimPlatform platform, Taps taps, Logbook logbook) {
        this.platform = platform;
        this.taps = taps;
        this.logbook = logbook;
        engine = new Engine(Blueprint.PLAN.instances(), Blueprint.PLAN.buffers(), platform);
    }

    Engine engine() {
        return engine;
    }

    Instance instance(String name) {
        return engine.instance(name).orElseThrow();
    }

    /** An input, for a caller that is not a component. */
    <T> T input(String instance, String name, Class<T> type) {
        return type.cast(inlet("", new Site(instance, name, 0, type.getName())));
    }

    String versionOf(String instance) {
        return versions.getOrDefault(
                instance, Blueprint.spec(instance).component().className());
    }

    void setVersion(String instance, String componentClass) {
        versions.put(instance, componentClass);
    }

    Glue glue(String instance, String componentClass) {
        return new TappedGlue(instance, Blueprint.glueOf(componentClass), taps);
    }

    void setUp() {
        Blueprint.PLAN.connections().forEach(wire -> outputOf(wire).wire());
        for (InstanceSpec spec : Blueprint.PLAN.instances()) {
            instance(spec.name()).attach(glue(spec.name(), versionOf(spec.name())));
        }
        Blueprint.PLAN.instances().forEach(spec -> publish(spec.name()));
        engine.setUp().forEach(failure -> logbook.violated("boots", failure));
        if (!engine.awaitIdle(10 * SECOND)) {
            logbook.violated("boots", "the queues did not empty");
        }
    }

    /**
     * Tears an instance down, as the stop of its bundle does.
     *
     * @param lingerNanos how long its services outlast it. Senders then find it connected, and are refused
     */
    void stop(String name, long lingerNanos) {
        Instance instance = instance(name);
        taps.tell(account -> account.stopping(name));
        boolean late = instance.detach(SECOND).isPresent();
        platform.spend(lingerNanos);
        withdraw(name);
        if (late) {
            logbook.count(Occurrence.RESTART_PUT_OFF);
            long deadline = platform.nanoTime() + 60 * SECOND;
            while (!instance.isQuiet() || instance.detach(SECOND).isPresent()) {
                if (platform.nanoTime() > deadline) {
                    throw new IllegalStateException(name + " does not stop");
                }
                platform.spend(POLL_NANOS);
            }
        }
        taps.tell(account -> account.stopped(name));
    }

    void start(String name) {
        if (!instance(name).attachLate(glue(name, versionOf(name)), () -> publish(name))) {
            logbook.violated("boots", name + " could not be set up again");
        }
        taps.tell(account -> account.restarted(name));
    }

    private void publish(String receiver) {
        Blueprint.PLAN
                .incidents()
                .filter(end -> end.instance().equals(receiver))
                .ifPresent(end ->
                        engine.incidents().bind(taps.incidents(input(receiver, end.port(), IncidentSink.class))));
        wiresTo(receiver).forEach(wire -> outputOf(wire).bind(inlet(wire.from().instance(), Site.of(wire))));
    }

    private void withdraw(String receiver) {
        Blueprint.PLAN
                .incidents()
                .filter(end -> end.instance().equals(receiver))
                .ifPresent(end -> engine.incidents().unbind());
        wiresTo(receiver).forEach(wire -> outputOf(wire).unbind());
    }

    private Object inlet(String sender, Site site) {
        return Blueprint.inlet(
                site.type(), taps.port(sender, site, instance(site.instance()).input(site.name(), site.index())));
    }

    private OutputSlot<?> outputOf(Connection wire) {
        return instance(wire.from().instance())
                .output(wire.from().port(), wire.from().index());
    }

    private static Stream<Connection> wiresTo(String receiver) {
        return Blueprint.PLAN.connections().stream()
                .filter(wire -> wire.to().instance().equals(receiver));
    }
}
