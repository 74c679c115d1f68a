package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.DROPPED;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.failed;
import static org.orrery.router.Rig.forwarded;
import static org.orrery.router.Rig.received;
import static org.orrery.router.Rig.routed;
import static org.orrery.router.Rig.source;
import static org.orrery.router.Rig.target;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.connector.CommandSink;
import org.orrery.packed.Bytes;

class OverloadTest {

    private final Rig rig = Rig.ready();

    @Test
    @Tag("Test_Full_Queue_Errors")
    void answersAndReportsWhateverItsFullQueueRefuses() {
        rig.fillQueue();
        rig.bench.expectNothing();

        rig.async.command(2, 27, NONE);
        rig.bench.expect(out -> {
            dropped(out, 2, 0, 27, 1);
            out.incomingCommandDropped(2, 27, 0);
        });

        rig.responses.respond(3, 2, 27, SUCCESS);
        rig.bench.expect(out -> {
            dropped(out, 3, 2, 27, 2);
            out.commandResponseDropped(3, 2, 27, SUCCESS);
        });

        Rig.unheeding(rig.bench.input("Command_T_Recv_Async", CommandSink.class))
                .command(2, NOOP, NONE);
        rig.bench.expect((out, responses) -> out.noopCommandDropped(2, NOOP, 0));

        rig.sync.command(2, NOOP, NONE);
        rig.bench.expect((out, responses) -> {
            routed(out, 2, 1, NOOP, NONE, 1);
            out.noopCommandDropped(2, NOOP, 0);
            dropped(out, 2, 1, NOOP, 3);
            out.outgoingCommandDropped(2, NOOP, 0);
        });
    }

    @Test
    @Tag("Test_Outgoing_Command_Dropped")
    void answersACommandThatItsTargetRefuses() {
        rig.register(2, 27);
        rig.register(3, 15);
        rig.stepSilently(2);
        rig.bench.setRefusing(target(2), true);
        rig.bench.setRefusing(target(3), true);

        rig.async.command(0, 27, Bytes.ofHex("3839"));
        rig.step(1, out -> {
            routed(out, 0, 2, 27, Bytes.ofHex("3839"), 1);
            failed(out, 0, 2, 27, DROPPED, 1);
            out.outgoingCommandDropped(0, 27, 2);
        });

        rig.async.command(2, 15, Bytes.ofHex("0d0e"));
        rig.step(1, out -> {
            routed(out, 2, 3, 15, Bytes.ofHex("0d0e"), 2);
            dropped(out, 2, 3, 15, 2);
            out.outgoingCommandDropped(2, 15, 2);
        });
    }

    @Test
    void answersACommandForATargetThatWasNeverThereOrHasGone() {
        Rig gaps = Rig.ready(Rig.builder().leaveOpen(target(2)));
        gaps.register(2, 22);
        gaps.register(3, 23);
        gaps.bench.unbind(target(3));
        gaps.async.command(2, 22, NONE);
        gaps.async.command(2, 23, NONE);

        gaps.step(
                4,
                out -> IntStream.of(2, 3).forEach(target -> {
                    received(out, 2, 20 + target, NONE, target - 1);
                    dropped(out, 2, target, 20 + target, target - 1);
                    out.outgoingCommandDropped(2, 20 + target, 0);
                }));
    }

    @Test
    void answersACommandThatIsLongerThanTheBuffer() {
        rig.async.command(2, NOOP, Bytes.of(new byte[97]));

        rig.step(0, out -> {
            dropped(out, 2, 0, NOOP, 1);
            out.incomingCommandDropped(2, NOOP, 97);
        });
    }

    @Test
    void answersOnceForAHandWrittenTargetThatThrows() {
        Rig broken = Rig.ready(Rig.builder().bind(target(2), CommandSink.class, (source, id, arguments) -> {
            if (id != CommandSink.REGISTER_COMMANDS) {
                throw new IllegalStateException("broken");
            }
        }));
        broken.register(2, 27);
        broken.async.command(2, 27, NONE);

        broken.bench.drain();

        assertThat(broken.bench.takeIncidents())
                .singleElement()
                .matches(report -> report.detail().contains("broken"));
        broken.bench.expect(out -> {
            routed(out, 2, 2, 27, NONE, 1);
            dropped(out, 2, 2, 27, 1);
            out.outgoingCommandDropped(2, 27, 0);
        });
    }

    @Test
    void answersEveryCommandThatIsWaitingWhenItStops() {
        rig.async.command(2, 27, NONE);
        rig.responses.respond(2, 2, 28, SUCCESS);
        rig.sync.command(2, NOOP, NONE);

        rig.bench.stop();

        assertThat(rig.bench.calls(source(2)))
                .containsExactly(List.of(2, 0, 27, DROPPED), List.of(2, 2, 28, DROPPED), List.of(2, 1, NOOP, DROPPED));
    }

    @Test
    void completesOrRefusesEachOfABurstOfTenTimesItsQueueAndThenWorks() {
        int burst = 10 * 106;
        for (int i = 0; i < burst; i++) {
            rig.async.command(2, NOOP, NONE);
        }

        rig.bench.drain();

        List<Object> statuses =
                rig.bench.calls(source(2)).stream().map(call -> call.get(3)).toList();
        int completed = Collections.frequency(statuses, SUCCESS);
        assertThat(statuses).hasSize(burst).containsOnly(SUCCESS, DROPPED);
        assertThat(rig.bench.events("Incoming_Command_Dropped")).hasSize(burst - 106);
        assertThat(rig.latest("Command_Receive_Count")).isEqualTo(106);
        assertThat(rig.latest("Command_Success_Count")).isEqualTo(completed);
        assertThat(rig.latest("Command_Failure_Count")).isEqualTo(burst - completed);
        assertThat(rig.bench.self().queue().usedBytes()).isZero();

        rig.async.command(3, NOOP, NONE);
        rig.bench.drain();
        assertThat(rig.bench.calls(source(3))).containsExactly(List.of(3, 1, NOOP, SUCCESS));
    }

    private static void dropped(CommandRouter.Outputs out, int source, int target, int id, int count) {
        forwarded(out, source, target, id, DROPPED);
        failed(out, source, target, id, DROPPED, count);
    }
}
