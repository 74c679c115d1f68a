package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.EventSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.Platform;
import org.orrery.testkit.Bench;

/**
 * The router of {@link Rig} with a {@link Careless} as target 2, on a platform of the test's choice. Its receivers only
 * count, so unlike the bench's they allocate nothing and any thread may call them.
 */
final class Station implements AutoCloseable {

    static final int RETURNS_EARLY = 0x100;
    static final int THROWS = 0x101;
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    final Engine engine;
    final Instance router;
    final Instance careless;
    final CommandSink async;
    final CommandSink sync;
    final ResponseSink responses;

    private final AtomicIntegerArray events = new AtomicIntegerArray(32);
    private final AtomicIntegerArray channels = new AtomicIntegerArray(32);
    private final AtomicIntegerArray answers = new AtomicIntegerArray(CommandStatus.values().length);

    /** Wires everything but target 3 and source 3, and sets nothing up. */
    Station(Platform platform) {
        InstanceSpec routerSpec =
                Rig.builder().set("max-number-of-commands", 1000).start().self().spec();
        InstanceSpec given = Bench.of(Careless.class)
                .ids(IdBases.of(RETURNS_EARLY))
                .start()
                .self()
                .spec();
        InstanceSpec targetSpec = new InstanceSpec(
                "careless", given.component(), given.ids(), given.queueBytes(), Map.of(), Map.of(), Map.of());
        engine = new Engine(List.of(targetSpec, routerSpec), Buffers.DEFAULT, platform);
        router = engine.instance(routerSpec.name()).orElseThrow();
        careless = engine.instance(targetSpec.name()).orElseThrow();
        router.attach(new CommandRouter_Glue());
        careless.attach(new Careless_Glue());
        async = Rig.unheeding((CommandSink) router.inlet("Command_T_To_Route_Recv_Async", 0));
        sync = Rig.unheeding((CommandSink) router.inlet("Command_T_To_Route_Recv_Sync", 0));
        responses = Rig.unheeding((ResponseSink) router.inlet(Rig.RESPONSES, 0));

        router.output(Rig.TARGETS, 0).bind(router.inlet("Command_T_Recv_Async", 0));
        router.output(Rig.TARGETS, 1).bind(careless.inlet("commands", 0));
        router.output("responses", 0).bind(router.inlet(Rig.RESPONSES, 0));
        careless.output("responses", 0).bind(router.inlet(Rig.RESPONSES, 0));
        router.output(Rig.SOURCES, 0).bind(router.inlet(Rig.RESPONSES, 0));
        router.output(Rig.SOURCES, 1)
                .bind((ResponseSink) (source, target, id, status) -> answers.incrementAndGet(status.ordinal()));
        router.output("events", 0).bind((EventSink) (time, id, parameters) -> events.incrementAndGet(id));
        router.output("telemetry", 0).bind((TelemetrySink) (time, id, value) -> channels.set(id, value.u16(0)));
    }

    void settle() {
        assertThat(engine.awaitIdle(PATIENCE_NANOS)).as("every queue empties").isTrue();
    }

    /** How many responses source 2 has had with a status. */
    int answers(CommandStatus status) {
        return answers.get(status.ordinal());
    }

    int raised(String event) {
        return events.get(engine.dictionary()
                .events()
                .byName(router.name() + "." + event)
                .orElseThrow()
                .id());
    }

    int latest(String channel) {
        return channels.get(engine.dictionary()
                .channels()
                .byName(router.name() + "." + channel)
                .orElseThrow()
                .id());
    }

    @Override
    public void close() {
        assertThat(engine.stop(PATIENCE_NANOS)).isEmpty();
    }
}
