package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.REGISTER_SOURCE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.orrery.component.CommandStatus;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;
import org.orrery.records.PackedU16_Codec;
import org.orrery.router.CommandRouter.Outputs;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/**
 * A router with room for six ids and ten full commands. Target 1 and source 1 are the router itself; targets and sources
 * 2 and 3 only record. Here they go by those ids, as on the wire.
 */
final class Rig {

    static final int NOOP = 1;
    static final int NOOP_ARG = 2;
    static final int NOOP_RESPONSE = 3;
    static final int RESET = 4;
    static final Bytes NONE = new Bytes();
    static final Bytes LARGEST = Bytes.of(new byte[96]);
    static final String TARGETS = "Command_T_Send";
    static final String SOURCES = "Command_Response_T_To_Forward_Send";
    static final String RESPONSES = "Command_Response_T_Recv_Async";

    final Bench<CommandRouter, Outputs> bench;
    final CommandSink async;
    final CommandSink sync;
    final ResponseSink responses;

    /** One that is set up and has handled nothing. */
    Rig(BenchBuilder<CommandRouter, Outputs> builder) {
        bench = builder.start();
        async = unheeding(bench.input("Command_T_To_Route_Recv_Async", CommandSink.class));
        sync = unheeding(bench.input("Command_T_To_Route_Recv_Sync", CommandSink.class));
        responses = unheeding(bench.input(RESPONSES, ResponseSink.class));
    }

    static BenchBuilder<CommandRouter, Outputs> builder() {
        return Bench.of(CommandRouter.class, Outputs.class)
                .set("max-number-of-commands", 6)
                .queueSize(1060)
                .size(TARGETS, 3)
                .size(SOURCES, 3)
                .connect(target(1), "Command_T_Recv_Async")
                .connect(source(1), RESPONSES)
                .connect("Command_Response_T_Send", RESPONSES);
    }

    static Rig ready() {
        return ready(builder());
    }

    /** One that has registered its own commands, with that left out of the record. */
    static Rig ready(BenchBuilder<CommandRouter, Outputs> builder) {
        Rig rig = new Rig(builder);
        rig.bench.drain();
        rig.bench.clear();
        return rig;
    }

    /** An input tells a caller that is no component of a refusal by throwing. These tests look at the router's own word. */
    static CommandSink unheeding(CommandSink input) {
        return (source, id, arguments) -> {
            try {
                input.command(source, id, arguments);
            } catch (Refusal refused) {
                // The drop handler has run.
            }
        };
    }

    static ResponseSink unheeding(ResponseSink input) {
        return (source, target, id, status) -> {
            try {
                input.respond(source, target, id, status);
            } catch (Refusal refused) {
                // The drop handler has run.
            }
        };
    }

    static String target(int target) {
        return TARGETS + "[" + (target - 1) + "]";
    }

    static String source(int source) {
        return SOURCES + "[" + (source - 1) + "]";
    }

    static Bytes u32(int value) {
        return Bytes.of(ByteBuffer.allocate(4).putInt(value).array());
    }

    static void asked(Outputs out, int target) {
        out.targets().get(target - 1).command(0, 0, Bytes.of((byte) 0, (byte) target));
    }

    static void named(Outputs out, int source) {
        forwarded(out, source, 0, 0, REGISTER_SOURCE);
    }

    static void received(Outputs out, int source, int id, Bytes arguments, int count) {
        out.commandReceived(source, id, arguments.length());
        out.commandReceiveCount(count);
        out.lastReceivedCommand(id);
    }

    static void routed(Outputs out, int source, int target, int id, Bytes arguments, int count) {
        received(out, source, id, arguments, count);
        out.targets().get(target - 1).command(source, id, arguments);
    }

    static void forwarded(Outputs out, int source, int target, int id, CommandStatus status) {
        out.sources().get(source - 1).respond(source, target, id, status);
    }

    static void succeeded(Outputs out, int source, int target, int id, int count) {
        out.commandExecutionSuccessful(source, target, id, SUCCESS);
        out.commandSuccessCount(count);
        out.lastSuccessfulCommand(id);
    }

    static void failed(Outputs out, int source, int target, int id, CommandStatus status, int count) {
        out.commandExecutionFailure(source, target, id, status);
        out.commandFailureCount(count);
        out.lastFailedCommand(id, status);
    }

    static void unknown(Outputs out, int source, int id, int count) {
        out.commandIdNotRegistered(source, id, 0);
        out.commandFailureCount(count);
        out.lastFailedCommand(id, CommandStatus.ID_ERROR);
    }

    void register(int target, int... ids) {
        for (int id : ids) {
            responses.respond(0, target, id, REGISTER);
        }
    }

    /** Handles the messages that are waiting, which must be so many, and checks all that they cause. */
    void step(int messages, Consumer<Outputs> trace) {
        assertThat(bench.dispatchAll()).as("messages handled").isEqualTo(messages);
        bench.expect(trace);
    }

    void stepSilently(int messages) {
        step(messages, out -> {});
    }

    /** The value that a count was last published with. */
    int latest(String channel) {
        var samples = bench.telemetry(channel, PackedU16_Codec.INSTANCE);
        return samples.get(samples.size() - 1).value().value();
    }

    /** Fills an empty queue to its last byte, with commands that nobody waits for. */
    void fillQueue() {
        for (int i = 0; i < 10; i++) {
            async.command(0, 99, LARGEST);
        }
    }
}
