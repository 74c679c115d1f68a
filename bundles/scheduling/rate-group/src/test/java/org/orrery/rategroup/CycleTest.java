package org.orrery.rategroup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.rategroup.Rig.ran;
import static org.orrery.rategroup.Rig.seconds;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.component.Refusal;
import org.orrery.connector.Incident;
import org.orrery.connector.Tick;
import org.orrery.packed.SysTime;

/** A tag names the test of the design document that a method stands for. */
class CycleTest {

    private static final long STAMP = SysTime.of(1, 1);

    @Test
    @Tag("Nominal")
    void ticksItsMembersInOrderThenPetsThenReports() {
        Rig rig = new Rig(1, 0, true);
        rig.eachMemberTakes(1, 1);
        rig.send(STAMP, 1);
        rig.bench.expectNothing();

        rig.bench.dispatch(1);

        long now = seconds(2);
        rig.bench.expect(out -> {
            ran(out, STAMP, 1);
            out.maxCycleTimeExceeded(now, now - STAMP, 1);
            out.maxExecutionTimeExceeded(now, seconds(2), 1);
            out.timingReport(now, now - STAMP, seconds(2), now - STAMP, seconds(2));
        });
    }

    @Test
    @Tag("Cycle_Slip_Trigger")
    void reportsASlipWhenATickIsWaiting() {
        Rig rig = new Rig(1, 0, true);
        rig.eachMemberTakes(1, 0);
        rig.send(STAMP, 1);
        rig.send(STAMP, 1);

        rig.bench.dispatch(1);
        rig.bench.expect(out -> {
            ranLongestYet(out, seconds(2));
            out.cycleSlip(seconds(2), STAMP, 1, 1);
        });
        rig.bench.dispatch(1);
        rig.bench.expect(out -> ranLongestYet(out, seconds(4)));

        rig.send(STAMP, 1);
        rig.send(STAMP, 1);
        rig.bench.dispatch(1);
        rig.bench.expect(out -> {
            ranLongestYet(out, seconds(6));
            out.cycleSlip(seconds(6), STAMP, 1, 2);
        });
    }

    @Test
    void reportsSlipsDuringTheDelayToo() {
        Rig rig = new Rig(1, 3, false);
        IntStream.of(7, 8, 9).forEach(count -> rig.send(0, count));

        rig.bench.dispatchAll();

        rig.bench.expect(out -> {
            ran(out, 0, 7);
            out.cycleSlip(0, 0, 7, 1);
            ran(out, 0, 8);
            out.cycleSlip(0, 0, 8, 2);
            ran(out, 0, 9);
        });
    }

    @Test
    void wrapsTheCountOfSlipsAtSixteenBits() {
        Rig rig = new Rig(0, 0, false);
        rig.send(0, 0);
        for (int slip = 1; slip < 65_535; slip++) {
            rig.cycle(0, 0);
            rig.bench.clear();
        }

        IntStream.range(0, 3).forEach(cycle -> rig.cycle(0, 0));

        rig.bench.expect(out -> IntStream.of(65_535, 0, 1).forEach(slips -> {
            ran(out, 0, 0);
            out.cycleSlip(0, 0, 0, slips);
        }));
    }

    @Test
    @Tag("Full_Queue")
    void namesAMemberThatRefusesATickAndCarriesOn() {
        Rig rig = new Rig(0, 0, false);
        rig.bench.setRefusing("Tick_T_Send[0]", true);
        rig.bench.setRefusing("Tick_T_Send[2]", true);

        rig.cycle(STAMP, 5);

        rig.bench.expect(out -> {
            out.members().get(0).tick(STAMP, 5);
            out.componentHasFullQueue(STAMP, 5, 1);
            out.members().get(2).tick(STAMP, 5);
            out.componentHasFullQueue(STAMP, 5, 3);
            out.watchdog().pet(5);
        });
    }

    @Test
    @Tag("Test_Dropped_Tick")
    void reportsEachTickThatItsQueueHasNoRoomForAndCountsNoSlipForIt() {
        Rig rig = new Rig(0, 0, false);
        IntStream.range(0, 10).forEach(tick -> rig.send(0, 1));
        rig.bench.expectNothing();

        assertThatThrownBy(() -> rig.send(0, 1)).isInstanceOf(Refusal.class);
        rig.bench.expect(out -> out.incomingTickDropped(0, 1));
        assertThatThrownBy(() -> rig.send(0, 1)).isInstanceOf(Refusal.class);
        rig.bench.expect(out -> out.incomingTickDropped(0, 1));

        rig.bench.dispatch(1);
        rig.bench.expect(out -> {
            ran(out, 0, 1);
            out.cycleSlip(0, 0, 1, 1);
        });
    }

    @Test
    void passesOverAMemberThatHasGoneUntilItReturns() {
        Rig rig = new Rig(0, 0, false);
        rig.bench.unbind("Tick_T_Send[0]");
        rig.cycle(0, 1);
        rig.bench.bind("Tick_T_Send[0]");
        rig.cycle(0, 2);

        rig.bench.expect(out -> {
            out.members().get(2).tick(0, 1);
            out.watchdog().pet(1);
            ran(out, 0, 2);
        });
    }

    @Test
    void finishesTheCycleWhenAMemberThrows() {
        Rig rig = new Rig(0, 0, false);
        rig.eachMember(() -> {
            throw new IllegalStateException("broken");
        });

        rig.cycle(0, 1);

        assertThat(rig.bench.takeIncidents())
                .isNotEmpty()
                .allMatch(report -> report.incident() == Incident.HANDLER_FAILED);
        rig.bench.expect(out -> ran(out, 0, 1));
    }

    @Test
    void needsNoWatchdog() {
        var bench = Rig.builder().leaveOpen("Pet_T_Send").start();

        bench.input("Tick_T_Recv_Async", Tick.class).tick(0, -1);
        bench.dispatch(1);

        bench.expect(out -> {
            out.members().get(0).tick(0, -1);
            out.members().get(2).tick(0, -1);
        });
        assertThat(bench.takeIncidents()).isEmpty();
    }

    @Test
    void runsTheTicksThatWaitedThroughASwapWithItsNewMembers() {
        Rig swapped = new Rig(0, 0, false);
        IntStream.range(0, 3).forEach(count -> swapped.send(0, count));
        swapped.bench.dispatch(1);

        swapped.bench.swap(next -> next.size("Tick_T_Send", 4).leaveOpen("Tick_T_Send[2]"));

        swapped.bench.drain();
        assertThat(swapped.bench.calls("Tick_T_Send[0]"))
                .map(call -> call.get(1))
                .containsExactly(0, 1, 2);
        assertThat(swapped.bench.calls("Tick_T_Send[2]"))
                .map(call -> call.get(1))
                .containsExactly(0);
        assertThat(swapped.bench.calls("Tick_T_Send[3]"))
                .map(call -> call.get(1))
                .containsExactly(1, 2);
        assertThat(swapped.bench.events("Cycle_Slip"))
                .<Object>map(slip -> slip.value().get("Num_Slips"))
                .containsExactly(1L, 2L);
    }

    private static void ranLongestYet(RateGroup.Outputs out, long now) {
        ran(out, STAMP, 1);
        out.maxCycleTimeExceeded(now, now - STAMP, 1);
        out.timingReport(now, now - STAMP, 0, now - STAMP, 0);
    }
}
