package org.orrery.ticker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class TickerTest {
    private static Bench<Ticker, Ticker.Outputs> ticker(String rate) {
        return Bench.of(Ticker.class, Ticker.Outputs.class).set("rate", rate).start();
    }

    private static List<Object> counts(Bench<?, ?> bench) {
        return bench.calls("tick").stream().map(call -> call.get(1)).toList();
    }

    @Test
    void ticksAtOnceAndThenOnEachDeadline() {
        var bench = ticker("2 Hz");
        bench.clock().elapse(Duration.ofSeconds(1));
        bench.expect(out -> {
            out.tick().tick(0, 0);
            out.tick().tick(SysTime.SECOND / 2, 1);
            out.tick().tick(SysTime.SECOND, 2);
        });
    }

    @Test
    void owesNoTicksForTheTimeBeforeItsFirst() {
        var bench = ticker("10 Hz");
        bench.clock().advance(Duration.ofSeconds(5));
        bench.clock().elapse(Duration.ofMillis(99));
        assertThat(counts(bench)).containsExactly(0);
    }

    @Test
    void sendsTheMissedTicksInABurstAndKeepsItsPhase() {
        var bench = ticker("10 Hz");
        bench.clock().elapse(Duration.ZERO);
        bench.clock().advance(Duration.ofMillis(450));
        bench.clock().elapse(Duration.ZERO);
        assertThat(counts(bench)).containsExactly(0, 1, 2, 3, 4);
        bench.clear();
        bench.clock().elapse(Duration.ofMillis(50));
        bench.expect(out -> out.tick().tick(SysTime.SECOND / 2, 5));
    }

    @Test
    void skipsNothingAfterAStallAsLongAsItsCatchUpLimit() {
        var bench = ticker("10 Hz");
        bench.clock().elapse(Duration.ZERO);
        bench.clock().advance(Duration.ofSeconds(60));
        bench.clock().elapse(Duration.ZERO);
        assertThat(counts(bench))
                .isEqualTo(IntStream.rangeClosed(0, 600).boxed().toList());
    }

    @Test
    void givesUpTheTicksOfANightAndSaysSo() {
        var bench = ticker("10 kHz");
        bench.clock().elapse(Duration.ZERO);
        bench.clear();
        Duration night = Duration.ofHours(8);
        bench.clock().advance(night);
        bench.clock().elapse(Duration.ZERO);
        bench.expect(out -> {
            out.ticksSkipped(SysTime.fromNanos(night.toNanos() - 100_000), 287_999_999);
            out.tick().tick(night.toSeconds() * SysTime.SECOND, 288_000_000);
        });
    }

    @Test
    void aSlowTickThatIsMerelyLateIsNotSkipped() {
        var bench = ticker("3600 s");
        bench.clock().elapse(Duration.ZERO);
        bench.clock().advance(Duration.ofMinutes(90));
        bench.clock().elapse(Duration.ZERO);
        assertThat(counts(bench)).containsExactly(0, 1);
        assertThat(bench.events("Ticks_Skipped")).isEmpty();
    }

    @Test
    void settingTheTimeFourDaysAheadMovesNoDeadline() {
        var bench = ticker("1 Hz");
        bench.clock().elapse(Duration.ofMillis(500));
        bench.clear();
        long fourDays = Duration.ofDays(4).toSeconds() * SysTime.SECOND;
        bench.clock().setTime(bench.clock().time() + fourDays);
        bench.clock().elapse(Duration.ofMillis(499));
        bench.expectNothing();
        bench.clock().elapse(Duration.ofMillis(1));
        bench.expect(out -> out.tick().tick(fourDays + SysTime.SECOND, 1));
    }

    @Test
    void aRefusedTickUsesUpItsCount() {
        var bench = ticker("1 Hz");
        bench.setRefusing("tick", true);
        bench.clock().elapse(Duration.ZERO);
        assertThat(bench.takeIncidents()).hasSize(1);
        bench.setRefusing("tick", false);
        bench.clear();
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(counts(bench)).containsExactly(1);
    }

    @Test
    void refusesARateThatNoThreadCanKeep() {
        assertThatThrownBy(() -> ticker("2000 kHz"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1 MHz or less");
    }

    @Test
    void aTickAllocatesNothing() {
        var bench = Bench.of(Ticker.class)
                .set("rate", "3 Hz")
                .leaveOpen("tick")
                .leaveOpen("time")
                .start();
        assertThat(Allocations.of(bench.component()::ring)).isZero();
    }

    @Test
    void ticksAtTheVerySameInstantsHoweverOftenItIsSwapped() {
        var swapped = ticker("3 Hz");
        var untouched = ticker("3 Hz");
        for (int step = 0; step < 30; step++) {
            swapped.swap();
            swapped.clock().elapse(Duration.ofMillis(100));
            untouched.clock().elapse(Duration.ofMillis(100));
        }
        assertThat(swapped.calls("tick")).hasSize(10).isEqualTo(untouched.calls("tick"));
    }

    @Test
    void stillOwesTheTicksOfAStallAfterASwap() {
        var bench = ticker("10 Hz");
        bench.clock().elapse(Duration.ZERO);
        bench.clock().advance(Duration.ofMillis(350));
        bench.swap();
        bench.clock().elapse(Duration.ZERO);
        assertThat(counts(bench)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void takesAFasterRateAtOnceAndWithoutABurst() {
        var bench = ticker("0.001 Hz");
        bench.clock().elapse(Duration.ofSeconds(10));
        bench.clear();
        bench.swap(next -> next.set("rate", "2 Hz"));
        bench.clock().elapse(Duration.ofMillis(500));
        bench.expect(out -> {
            out.tick().tick(10 * SysTime.SECOND, 1);
            out.tick().tick(21 * SysTime.SECOND / 2, 2);
        });
    }

    @Test
    void countsASlowerPeriodFromItsLastTick() {
        var bench = ticker("2 Hz");
        bench.clock().elapse(Duration.ofMillis(1200));
        bench.clear();
        bench.swap(next -> next.set("rate", "0.5 Hz"));
        bench.clock().elapse(Duration.ofSeconds(4));
        bench.expect(out -> {
            out.tick().tick(3 * SysTime.SECOND, 3);
            out.tick().tick(5 * SysTime.SECOND, 4);
        });
    }
}
