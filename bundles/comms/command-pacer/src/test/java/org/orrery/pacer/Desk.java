package org.orrery.pacer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.orrery.comms.FlowControl;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkSink;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Active;
import org.orrery.component.CommandStatus;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

/** A pacer on the bench, with the test for its router. A command's argument is its tag. */
final class Desk {
    static final int FIRST = 0x1000;
    static final int SECOND = 0x2000;
    static final int UNKNOWN = 0x7777;

    /** A command that has reached the router. */
    record Routed(int source, int id, int tag) {}

    final List<Routed> routed = new ArrayList<>();
    final Map<Integer, List<UplinkStage>> stages = new HashMap<>();
    final Bench<CommandPacer, CommandPacer.Outputs> bench;
    Consumer<Routed> onRouted = command -> {};
    Consumer<Boolean> onFlow = flow -> {};
    boolean flowing;

    Desk() {
        bench = Bench.of(CommandPacer.class, CommandPacer.Outputs.class)
                .peer("first", Target.class)
                .peer("second", Target.class)
                .peer("router", RouterShape.class)
                .bind("commands", CommandSink.class, this::route)
                .bind("flow", FlowControl.class, flow -> {
                    flowing = flow;
                    onFlow.accept(flow);
                })
                .bind(
                        "progress",
                        UplinkListener.class,
                        (tag, id, stage) -> stagesOf(tag).add(stage))
                .start();
        giveSourceIds();
    }

    final void giveSourceIds() {
        for (int source = 1; source <= Awaited.SOURCES; source++) {
            answer(new Routed(source, CommandSink.REGISTER_COMMANDS, 0), CommandStatus.REGISTER_SOURCE);
        }
    }

    /** What the pacer knows a router by. */
    @Active(queueDepth = 64)
    static final class RouterShape {
        @Input(name = "Command_T_To_Route_Recv_Async", type = CommandSink.class, kind = Kind.ASYNC)
        void route(int source, int id, Bytes arguments) {
            throw new AssertionError("it is not wired");
        }
    }

    List<UplinkStage> stagesOf(int tag) {
        return stages.computeIfAbsent(tag, none -> new ArrayList<>());
    }

    List<Integer> routedTags() {
        return routed.stream().map(Routed::tag).toList();
    }

    void uplink(int tag, int id) {
        bench.input("uplink", UplinkSink.class).command(tag, id, Bytes.of((byte) (tag >> 8), (byte) tag));
    }

    void answer(Routed command, CommandStatus status) {
        bench.input("responses[" + (SourceIds.unmarked(command.source()) - 1) + "]", ResponseSink.class)
                .respond(command.source(), 1, command.id(), status);
    }

    void elapse(int millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }

    long count(String channel) {
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }

    private void route(int source, int id, Bytes arguments) {
        Routed command = new Routed(source, id, arguments.u16(0));
        routed.add(command);
        onRouted.accept(command);
    }
}
