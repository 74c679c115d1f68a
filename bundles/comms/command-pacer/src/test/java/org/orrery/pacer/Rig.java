package org.orrery.pacer;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.orrery.comms.FlowControl;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkSink;
import org.orrery.descriptor.Descriptors;
import org.orrery.glue.Glue;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.router.CommandRouter;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.Platform;

/** A pacer, the real router and two targets, on either platform. */
final class Rig implements AutoCloseable {
    static final int NOOP_ARG = 0x101;
    static final int FIRST = 0x200;
    static final int SECOND = 0x300;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final Map<String, Class<?>> TYPES = Map.of(
            "router", CommandRouter.class, "first", Target.class, "second", Target.class, "pacer", CommandPacer.class);

    final Engine engine;
    final List<Target> targets = new ArrayList<>();

    Rig(Platform platform) {
        engine = new Engine(
                List.of(
                        spec(
                                "router",
                                0x100,
                                Map.of("Command_T_Send", 3, "Command_Response_T_To_Forward_Send", Awaited.SOURCES),
                                Map.of("max-number-of-commands", 16L)),
                        spec("first", FIRST, Map.of(), Map.of()),
                        spec("second", SECOND, Map.of(), Map.of()),
                        spec(
                                "pacer",
                                0x400,
                                Map.of(),
                                Map.of(
                                        "backlog",
                                        256L,
                                        "patience",
                                        Duration.ofSeconds(20),
                                        "timeout",
                                        Duration.ofSeconds(30)))),
                Buffers.DEFAULT,
                platform);
        TYPES.forEach((name, type) -> {
            if (instance(name).attach(glue(type)) instanceof Target target) {
                targets.add(target);
            }
        });
        Instance router = instance("router");
        Object responses = router.inlet("Command_Response_T_Recv_Async", 0);
        router.output("Command_T_Send", 0).bind(router.inlet("Command_T_Recv_Async", 0));
        router.output("Command_Response_T_Send", 0).bind(responses);
        for (int index = 1; index <= 2; index++) {
            Instance target = instance(index == 1 ? "first" : "second");
            router.output("Command_T_Send", index).bind(target.inlet("commands", 0));
            target.output("responses", 0).bind(responses);
        }
        for (int index = 0; index < Awaited.SOURCES; index++) {
            router.output("Command_Response_T_To_Forward_Send", index)
                    .bind(instance("pacer").inlet("responses", index));
        }
        instance("pacer").output("commands", 0).bind(router.inlet("Command_T_To_Route_Recv_Async", 0));
    }

    UplinkSink start(FlowControl flow, UplinkListener progress) {
        instance("pacer").output("flow", 0).bind(flow);
        instance("pacer").output("progress", 0).bind(progress);
        engine.setUp();
        assertThat(engine.awaitIdle(PATIENCE_NANOS)).isTrue();
        engine.startAlarms();
        return (UplinkSink) instance("pacer").inlet("uplink", 0);
    }

    Instance instance(String name) {
        return engine.instance(name).orElseThrow();
    }

    @Override
    public void close() {
        assertThat(engine.stop(PATIENCE_NANOS)).isEmpty();
    }

    private static InstanceSpec spec(String name, int ids, Map<String, Integer> outputs, Map<String, Object> settings) {
        Class<?> type = requireNonNull(TYPES.get(name));
        try (InputStream in = type.getResourceAsStream("/" + Descriptors.pathOf(type.getName()))) {
            ComponentDescriptor component = Descriptors.read(in);
            int queueBytes = component.queueDepth() * component.largestQueueEntry(Buffers.DEFAULT);
            return new InstanceSpec(name, component, IdBases.of(ids), queueBytes, Map.of(), outputs, settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Glue glue(Class<?> type) {
        try {
            return (Glue)
                    Class.forName(type.getName() + "_Glue").getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
