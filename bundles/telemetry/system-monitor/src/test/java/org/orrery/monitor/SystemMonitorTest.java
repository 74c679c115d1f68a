package org.orrery.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Active;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Refusal;
import org.orrery.connector.Tick;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class SystemMonitorTest {
    /** Has a thread, and a queue of four ticks. */
    @Active(queueDepth = 4)
    static final class Busy {
        @Input(type = Tick.class, kind = Kind.ASYNC)
        void tick(long time, int count) {}
    }

    private final Bench<SystemMonitor, SystemMonitor.Outputs> bench = Bench.of(
                    SystemMonitor.class, SystemMonitor.Outputs.class)
            .peer("busy", Busy.class)
            .start();

    private void sample() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    private void pass(long wallMillis, long cpuMillis) {
        bench.clock().advance(Duration.ofMillis(wallMillis));
        bench.clock().useCpu(Duration.ofMillis(cpuMillis));
    }

    @Test
    void publishesTheFillPeakAndRefusalsOfEachQueue() {
        Tick busy = bench.input("busy.tick", Tick.class);
        busy.tick(0, 0);
        sample();
        IntStream.range(0, 3).forEach(count -> busy.tick(0, count));
        assertThatThrownBy(() -> busy.tick(0, 0)).isInstanceOf(Refusal.class);
        bench.clock().elapse(Duration.ZERO);
        sample();
        assertThat(bench.telemetry("Busy_Queue_Fill", Long.class)).containsExactly(25L, 0L);
        assertThat(bench.telemetry("Busy_Queue_Peak", Long.class)).containsExactly(25L, 100L);
        assertThat(bench.telemetry("Busy_Queue_Refused", Long.class)).containsExactly(0L, 1L);
    }

    @Test
    void repeatsTheFiguresOfAQueueThatHaveNotChangedOnEveryTenthTick() {
        IntStream.range(0, 21).forEach(tick -> sample());

        assertThat(bench.telemetry("Busy_Queue_Fill", Long.class)).hasSize(3);
        assertThat(bench.telemetry("Busy_Queue_Peak", Long.class)).hasSize(3);
        assertThat(bench.telemetry("Busy_Queue_Refused", Long.class)).hasSize(3);
    }

    @Test
    void measuresCpuSinceTheSampleBeforeOnTheMonotonicClock() {
        pass(1000, 250);
        sample();
        pass(2000, 30);
        bench.clock().setTime(Duration.ofDays(4).toSeconds() * SysTime.SECOND);
        sample();
        assertThat(bench.telemetry("Busy_Cpu", Number.class))
                .map(Number::floatValue)
                .containsExactly(25f, 1.5f);
    }

    @Test
    void aBurstOfTicksGivesNoFalseCpuFigure() {
        sample();
        pass(1, 1);
        sample();
        pass(999, 9);
        sample();
        assertThat(bench.telemetry("Busy_Cpu", Number.class))
                .map(Number::floatValue)
                .containsExactly(1f);
    }

    @Test
    void publishesTheHeapAndItsPauses() {
        bench.setMemory(16 << 20, 64 << 20, 2, 7);
        sample();
        bench.setMemory(33 << 19, 64 << 20, 3, 12);
        sample();
        assertThat(bench.telemetry("Heap_Used", Number.class))
                .map(Number::floatValue)
                .containsExactly(16f, 16.5f);
        assertThat(bench.telemetry("Heap_Fill", Long.class)).containsExactly(25L, 25L);
        assertThat(bench.telemetry("Gc_Pauses", Long.class)).containsExactly(2L, 3L);
        assertThat(bench.telemetry("Gc_Pause_Total", Long.class)).containsExactly(7L, 12L);
        assertThat(bench.telemetry("Gc_Pause_Recent", Long.class)).containsExactly(7L, 5L);
    }

    @Test
    void aTickAllocatesNothing() {
        var quiet = Bench.of(SystemMonitor.class)
                .peer("busy", Busy.class)
                .leaveOpen("telemetry")
                .leaveOpen("time")
                .start();
        Tick tick = quiet.input("tick", Tick.class);
        Duration second = Duration.ofSeconds(1);
        assertThat(Allocations.of(() -> {
                    quiet.clock().advance(second);
                    tick.tick(0, 0);
                }))
                .isZero();
    }

    @Test
    void keepsEachThreadsBaselineByNameWhenInstancesComeAndGo() {
        bench.swap(next -> next.peer("second", Busy.class));
        pass(1000, 600);
        sample();
        pass(500, 100);

        bench.swap(next -> next.withoutPeer("busy").peer("third", Busy.class).peer("fourth", Busy.class));

        bench.clear();
        pass(500, 100);
        sample();
        assertThat(bench.telemetry("Second_Cpu", Number.class))
                .map(Number::floatValue)
                .containsExactly(20f);
        assertThat(bench.telemetry("Fourth_Queue_Fill", Long.class)).containsExactly(0L);
    }

    @Test
    void publishesTheDictionarysHashAtSetUpAfterAnUpdateAndOnEachTick() {
        long first = bench.dictionary().hash();
        sample();
        bench.swap(next -> next.peer("second", Busy.class));
        long second = bench.dictionary().hash();
        sample();
        assertThat(second).isNotEqualTo(first);
        assertThat(bench.telemetry("Dictionary_Hash", Long.class)).containsExactly(first, first, second, second);
    }
}
