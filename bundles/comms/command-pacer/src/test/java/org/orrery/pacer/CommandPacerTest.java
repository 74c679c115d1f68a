package org.orrery.pacer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.comms.UplinkStage.DISPATCHED;
import static org.orrery.comms.UplinkStage.DROPPED;
import static org.orrery.comms.UplinkStage.FAILURE;
import static org.orrery.comms.UplinkStage.LENGTH_ERROR;
import static org.orrery.comms.UplinkStage.NO_RESPONSE;
import static org.orrery.comms.UplinkStage.SUCCESS;
import static org.orrery.pacer.Desk.FIRST;
import static org.orrery.pacer.Desk.SECOND;

import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.UplinkSink;
import org.orrery.comms.UplinkStage;
import org.orrery.component.CommandStatus;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class CommandPacerTest {
    private final Desk desk = new Desk();

    @Test
    void pipelinesAsFarAsAQuarterOfTheTargetsQueue() {
        IntStream.range(0, 5).forEach(tag -> desk.uplink(tag, FIRST));
        desk.elapse(0);
        assertThat(desk.routedTags()).containsExactly(0, 1);

        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.elapse(0);
        assertThat(desk.routedTags()).containsExactly(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {FIRST + Target.URGENT, FIRST + Target.DIRECT, SECOND, Desk.UNKNOWN})
    void holdsBackACommandThatCouldOvertake(int id) {
        desk.uplink(0, FIRST);
        desk.uplink(1, id);
        desk.elapse(1999);
        assertThat(desk.routedTags()).containsExactly(0);

        desk.answer(desk.routed.get(0), CommandStatus.FAILURE);
        desk.elapse(0);
        assertThat(desk.routedTags()).containsExactly(0, 1);
        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, FAILURE);
    }

    @Test
    void pipelinesTheCommandsThatRunOnTheRoutersThreadWhateverTheirTargets() {
        desk.uplink(0, FIRST + Target.DIRECT);
        desk.uplink(1, SECOND + Target.DIRECT);
        desk.elapse(0);

        assertThat(desk.routedTags()).containsExactly(0, 1);
    }

    @Test
    void holdsNoMonitorWhileItTellsTheLinkWhichMayBePaused() {
        List<MonitorInfo> held = new ArrayList<>();
        List<Boolean> told = new ArrayList<>();
        desk.onFlow = flow -> {
            told.add(flow);
            long[] self = {Thread.currentThread().getId()};
            held.addAll(List.of(ManagementFactory.getThreadMXBean()
                    .getThreadInfo(self, true, false)[0]
                    .getLockedMonitors()));
        };

        IntStream.range(0, 256).forEach(tag -> desk.uplink(tag, FIRST));
        desk.onRouted = command -> desk.answer(command, CommandStatus.SUCCESS);
        desk.elapse(1000);

        assertThat(told).containsExactly(false, true);
        assertThat(held).isEmpty();
    }

    @Test
    void stopsTheFlowWhileItsBacklogIsHighAndStillTakesItsSlack() {
        IntStream.range(0, 255).forEach(tag -> desk.uplink(tag, FIRST));
        assertThat(desk.flowing).isTrue();
        desk.uplink(255, FIRST);
        assertThat(desk.flowing).isFalse();
        IntStream.rangeClosed(256, 512).forEach(tag -> desk.uplink(tag, FIRST));
        assertThat(desk.stages).isEqualTo(Map.of(512, List.of(DROPPED)));

        desk.onRouted = command -> desk.answer(command, CommandStatus.SUCCESS);
        desk.elapse(1000);
        assertThat(desk.flowing).isTrue();
        assertThat(desk.routedTags()).isEqualTo(IntStream.range(0, 512).boxed().toList());
        assertThat(desk.count("Dispatched")).isEqualTo(512);
        assertThat(desk.count("Dropped")).isEqualTo(1);
    }

    @Test
    void goesPastASlowCommandAndStillReportsItsOutcome() {
        desk.uplink(0, FIRST);
        desk.uplink(1, SECOND);
        desk.elapse(2000);
        assertThat(desk.routedTags()).containsExactly(0, 1);

        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.elapse(0);
        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, SUCCESS);
        assertThat(desk.stagesOf(1)).containsExactly(DISPATCHED);
    }

    @Test
    void getsARecoveryCommandThroughWithinTwoPatiencesOfATargetThatNeverAnswers() {
        IntStream.range(0, 200).forEach(tag -> desk.uplink(tag, FIRST));
        desk.uplink(200, SECOND);
        desk.elapse(4000);
        assertThat(desk.routedTags()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 200);
        assertThat(desk.stagesOf(8)).containsExactly(DROPPED);

        desk.elapse(31_000);
        assertThat(desk.stagesOf(7)).containsExactly(DISPATCHED, NO_RESPONSE);
        assertThat(desk.count("Timeouts")).isEqualTo(9);
        assertThat(desk.bench.events("Command_Dropped")).hasSize(10);
    }

    @Test
    void pacesATargetAgainOnceTheCommandsThatItStalledOnAreDropped() {
        desk.uplink(0, FIRST);
        desk.elapse(10_000);
        desk.answer(desk.routed.get(0), CommandStatus.DROPPED);
        IntStream.range(1, 100).forEach(tag -> desk.uplink(tag, FIRST));
        desk.elapse(0);

        assertThat(desk.routedTags()).containsExactly(0, 1, 2);
        assertThat(desk.stages).containsOnlyKeys(0, 1, 2);
    }

    @Test
    void givesUpOnTheOldestWhenUnansweredCommandsFillItsTable() {
        IntStream.range(0, 200).forEach(tag -> desk.uplink(tag, Desk.UNKNOWN + tag));
        desk.uplink(200, SECOND);
        desk.elapse(4000);

        assertThat(desk.routedTags()).hasSize(201);
        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, NO_RESPONSE);
    }

    @Test
    void countsALateResponseAndNeverTakesItForThatOfANewerCommand() {
        desk.uplink(0, FIRST);
        desk.elapse(30_000);
        desk.uplink(1, FIRST);
        desk.elapse(0);
        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.elapse(1000);

        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, NO_RESPONSE);
        assertThat(desk.stagesOf(1)).containsExactly(DISPATCHED);
        assertThat(desk.count("Late_Responses")).isEqualTo(1);
    }

    @Test
    void neverTakesAResponseFromBeforeItsRestartForThatOfANewerCommand() {
        desk.uplink(0, FIRST);
        desk.elapse(0);
        desk.bench.restart();
        desk.giveSourceIds();
        desk.uplink(1, FIRST);
        desk.elapse(0);

        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.answer(desk.routed.get(1), CommandStatus.FAILURE);
        desk.elapse(0);

        assertThat(desk.stagesOf(1)).containsExactly(DISPATCHED, UplinkStage.FAILURE);
    }

    @Test
    void dropsACommandWhoseRouterHasGone() {
        desk.bench.unbind("commands");
        desk.uplink(0, FIRST);
        desk.elapse(0);

        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, DROPPED);
    }

    @Test
    void answersACommandThatIsTooLongForTheRouter() {
        desk.bench
                .input("uplink", UplinkSink.class)
                .command(0, FIRST, Bytes.of(new byte[Buffers.DEFAULT.command() + 1]));
        desk.elapse(0);

        assertThat(desk.stagesOf(0)).containsExactly(LENGTH_ERROR);
    }

    @Test
    void endsEveryCommandAndStopsTheFlowUntilItIsBack() {
        desk.uplink(0, FIRST);
        desk.uplink(1, SECOND);
        desk.elapse(0);
        desk.bench.stop();
        assertThat(desk.stages).isEqualTo(Map.of(0, List.of(DISPATCHED, NO_RESPONSE), 1, List.of(DROPPED)));
        assertThat(desk.flowing).isFalse();

        desk.bench.restart();
        assertThat(desk.flowing).isTrue();
    }

    @Test
    void stopsQuietlyAfterItsLink() {
        desk.bench.unbind("flow");
        desk.bench.stop();

        assertThat(desk.bench.takeIncidents()).isEmpty();
    }

    @Test
    void refusesATimeoutThatIsShorterThanItsPatience() {
        assertThatThrownBy(
                        () -> Bench.of(CommandPacer.class).set("timeout", "1 s").start())
                .hasMessageContaining("timeout");
    }

    @Test
    void takesACommandWithoutAllocating() {
        UplinkSink uplink =
                Bench.of(CommandPacer.class).leaveOpen("flow").start().input("uplink", UplinkSink.class);
        Bytes arguments = Bytes.ofHex("0102");

        assertThat(Allocations.of(() -> uplink.command(1, FIRST, arguments))).isZero();
    }
}
