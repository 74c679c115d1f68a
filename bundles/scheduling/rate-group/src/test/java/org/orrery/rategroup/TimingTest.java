package org.orrery.rategroup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.rategroup.Rig.ran;
import static org.orrery.rategroup.Rig.seconds;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.Tick;
import org.orrery.packed.SysTime;
import org.orrery.records.TimeExceeded_Codec;

class TimingTest {

    private static final long FOUR_DAYS = seconds(4 * 86_400);

    @Test
    @Tag("Time_Report")
    void reportsTheLongestWallAndCpuTimes() {
        Rig rig = new Rig(1, 0, true);
        rig.eachMember(() -> {
            rig.bench.clock().advance(Duration.ofSeconds(1));
            rig.bench.clock().useCpu(Duration.ofMillis(250));
        });

        rig.cycle(0, 1);

        long half = SysTime.SECOND / 2;
        rig.bench.expect(out -> {
            ran(out, 0, 1);
            out.maxCycleTimeExceeded(seconds(2), seconds(2), 1);
            out.maxExecutionTimeExceeded(seconds(2), half, 1);
            out.timingReport(seconds(2), seconds(2), half, seconds(2), half);
        });
    }

    @Test
    void byDefaultIgnoresThreeCyclesThenReportsEachWithoutEvents() {
        var bench = Rig.builder().start();
        bench.expectNothing();
        int[] wallSeconds = {9, 9, 9, 2, 1};
        for (int cycle = 0; cycle < wallSeconds.length; cycle++) {
            long stamp = seconds(100L * (cycle + 1));
            bench.input("Tick_T_Recv_Async", Tick.class).tick(stamp, 100 + cycle);
            bench.clock().setTime(stamp + seconds(wallSeconds[cycle]));
            bench.dispatch(1);
        }

        bench.expect(out -> {
            ran(out, seconds(100), 100);
            ran(out, seconds(200), 101);
            ran(out, seconds(300), 102);
            ran(out, seconds(400), 103);
            out.timingReport(seconds(402), seconds(2), 0, seconds(2), 0);
            ran(out, seconds(500), 104);
            out.timingReport(seconds(501), seconds(2), 0, seconds(1), 0);
        });
    }

    @Test
    void reportsOnceAPeriodAfterTheDelayWithEachMaximumKeptApart() {
        Rig rig = new Rig(2, 1, false);
        int[][] wallAndCpu = {{9, 9}, {4, 1}, {3, 2}, {1, 1}, {2, 0}};
        for (int[] takes : wallAndCpu) {
            rig.eachMemberTakes(takes[0], takes[1]);
            rig.cycle(rig.bench.clock().time(), 0);
        }

        rig.bench.expect(out -> {
            LongStream.of(0, 18, 26).forEach(start -> ran(out, seconds(start), 0));
            out.timingReport(seconds(32), seconds(8), seconds(4), seconds(8), seconds(4));
            LongStream.of(32, 34).forEach(start -> ran(out, seconds(start), 0));
            out.timingReport(seconds(38), seconds(8), seconds(4), seconds(4), seconds(2));
        });
    }

    @Test
    void withNoPeriodStillRaisesAnEventForEachStrictlyLongerCycle() {
        Rig rig = new Rig(0, 0, true);
        rig.eachMemberTakes(1, 1);
        rig.cycle(0, 1);
        rig.cycle(seconds(2), 2);
        rig.eachMemberTakes(1, 2);
        rig.cycle(seconds(4), 3);

        rig.bench.expect(out -> {
            ran(out, 0, 1);
            out.maxCycleTimeExceeded(seconds(2), seconds(2), 1);
            out.maxExecutionTimeExceeded(seconds(2), seconds(2), 1);
            ran(out, seconds(2), 2);
            ran(out, seconds(4), 3);
            out.maxExecutionTimeExceeded(seconds(6), seconds(4), 3);
        });
    }

    @Test
    void readsTheSystemTimeOnceACycle() {
        Rig rig = new Rig(1, 0, true);
        rig.eachMemberTakes(1, 1);
        rig.send(0, 1);
        rig.cycle(0, 2);

        assertThat(rig.bench.calls("Sys_Time_T_Get")).hasSize(1);
    }

    @Test
    void ignoresATickFromTheFuture() {
        Rig rig = new Rig(1, 0, true);

        rig.cycle(seconds(5), 1);

        rig.bench.expect(out -> {
            ran(out, seconds(5), 1);
            out.timingReport(0, 0, 0, 0, 0);
        });
    }

    @Test
    void countsALongStallInFull() {
        Rig rig = afterOneCycle();
        rig.send(0, 1);
        rig.bench.clock().advance(Duration.ofDays(4));

        rig.bench.dispatch(1);

        rig.bench.expect(out -> {
            ran(out, 0, 1);
            out.maxCycleTimeExceeded(FOUR_DAYS, FOUR_DAYS, 1);
            out.timingReport(FOUR_DAYS, FOUR_DAYS, 0, FOUR_DAYS, 0);
        });
    }

    @Test
    void settingTheTimeAheadDuringACycleCausesNoSlipAndNoMaximum() {
        Rig rig = afterOneCycle();
        rig.eachMember(() -> rig.bench.clock().setTime(FOUR_DAYS));
        rig.cycle(0, 1);
        rig.eachMemberTakes(1, 0);
        rig.cycle(FOUR_DAYS, 2);

        long end = FOUR_DAYS + seconds(2);
        rig.bench.expect(out -> {
            ran(out, 0, 1);
            out.timingReport(FOUR_DAYS, 0, 0, 0, 0);
            ran(out, FOUR_DAYS, 2);
            out.maxCycleTimeExceeded(end, seconds(2), 2);
            out.timingReport(end, seconds(2), 0, seconds(2), 0);
        });
    }

    @Test
    void takesAJumpOutOfEveryTickThatWaitedThroughIt() {
        Rig rig = afterOneCycle();
        rig.eachMemberTakes(1, 0);
        rig.send(0, 1);
        rig.send(0, 2);
        rig.bench.clock().setTime(FOUR_DAYS);

        rig.bench.dispatchAll();

        assertThat(longestCycles(rig)).containsExactly(seconds(2), seconds(4));
    }

    @Test
    void takesAJumpOutEvenIfTheClocksDriftedApartBeforeIt() {
        Rig rig = afterOneCycle();
        rig.bench.clock().setTime(seconds(1));
        rig.send(seconds(1), 1);
        rig.bench.clock().setTime(FOUR_DAYS);

        rig.bench.dispatchAll();

        assertThat(longestCycles(rig)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1_400_000_000, 3_000_000_000L})
    void measuresTrulyAfterTheTimeIsSetAheadAndBackBetweenCycles(long startSeconds) {
        Rig rig = afterOneCycle();
        long start = seconds(startSeconds);
        long[] times = {start, start + FOUR_DAYS, start};
        for (int cycle = 0; cycle < times.length; cycle++) {
            rig.bench.clock().setTime(times[cycle]);
            rig.eachMemberTakes(cycle + 1, 0);
            rig.cycle(times[cycle], cycle);
        }

        assertThat(longestCycles(rig)).containsExactly(seconds(2), seconds(4), seconds(6));
        assertThat(rig.bench.events("Cycle_Slip")).isEmpty();
    }

    @Test
    void keepsItsMaximaAndItsPlaceInAReportAcrossASwap() {
        Rig rig = new Rig(2, 0, false);
        rig.eachMemberTakes(2, 1);
        rig.cycle(0, 0);
        rig.bench.clear();

        rig.bench.swap();

        rig.eachMemberTakes(0, 0);
        rig.cycle(Rig.seconds(4), 1);
        rig.bench.expect(out -> {
            Rig.ran(out, Rig.seconds(4), 1);
            out.timingReport(Rig.seconds(4), Rig.seconds(4), Rig.seconds(2), Rig.seconds(4), Rig.seconds(2));
        });
    }

    private static Rig afterOneCycle() {
        Rig rig = new Rig(1, 0, true);
        rig.cycle(0, 0);
        rig.bench.clear();
        return rig;
    }

    private static List<Long> longestCycles(Rig rig) {
        return rig.bench.events("Max_Cycle_Time_Exceeded", TimeExceeded_Codec.INSTANCE).stream()
                .map(event -> event.value().timeDelta())
                .toList();
    }
}
