package org.orrery.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.orrery.packed.SysTime;

class TimingTest extends SequencerBench {

    private static final long HOUR = 3_600 * SysTime.SECOND;

    @Test
    void keepsADelayWhenTheClockIsSetAnHourEachWay() {
        run("a.seq", "oven.Mark 1\nR00:00:01.5 oven.Mark 2\nwait 1.5 s\noven.Mark 3");
        pass(SECOND);
        bench.clock().setTime(START + HOUR);
        pass(SECOND);
        bench.clock().setTime(START - HOUR);
        pass(TIMEOUT);

        assertThat(millis()).containsExactly(0L, 1_500L, 3_000L);
    }

    @Test
    void followsTheClockForAnAbsoluteTimeAndRunsAPastOneAtOnce() {
        run(
                "a.seq",
                "A2029-001T00:00:00 oven.Mark 1\nA2030-001T00:00:05 oven.Mark 2\nA2030-001T01:00:00.25 oven.Mark 3");
        bench.clock().setTime(START - HOUR);
        pass(TIMEOUT);
        assertThat(marks()).containsExactly(1);

        bench.clock().setTime(START + HOUR);
        pass(SECOND);
        assertThat(millis()).containsExactly(0L, 10_100L, 10_250L);
    }

    @Test
    void waitsForATimeThatIsMoreThanHalfOfAllTimeAway() {
        run("a.seq", "A2115-001T00:00:00 oven.Mark 1");
        pass(SECOND);

        assertThat(slot(1)).isEqualTo("Waiting|a.seq|1|0");
    }

    @Test
    void doesNotDriftOverAThousandStepsWithLateWakeUpsAndResponses() {
        Random random = new Random(1);
        router = command -> {
            bench.clock().advance(Duration.ofMillis(random.nextInt(20)));
            deliver(command, SUCCESS);
        };
        long start = bench.clock().nanoTime();
        run("a.seq", "R00:00:01 oven.Mark 1\n".repeat(1_000));
        while (sent.size() < 1_000) {
            bench.clock().advance(Duration.ofMillis(1 + random.nextInt(50)));
            pass(Duration.ZERO);
        }

        for (int step = 0; step < sent.size(); step++) {
            assertThat((sent.get(step).nanoTime() - start) / 1_000_000 - 1_000L * (step + 1))
                    .isBetween(0L, 50L);
        }
    }

    @Test
    void givesTheWholeDelayAfterASlowCommandOrAStall() {
        answerNothing();
        run("a.seq", "oven.Mark 1\nR00:00:02 oven.Mark 2\nR00:00:02 oven.Mark 3");
        pass(SECOND);
        answer(0, SUCCESS);
        router = command -> deliver(command, SUCCESS);
        pass(Duration.ofMillis(1_999));
        bench.clock().advance(Duration.ofMillis(5_001));
        pass(TIMEOUT);

        assertThat(millis()).containsExactly(0L, 8_000L, 10_000L);
    }

    @Test
    void runsAThousandLinesASecondAtMostAndServesOthersMeanwhile() {
        run("spin.seq", "repeat 1000000000\nwait 0 s\noven.Mark 1\nend");
        run("b.seq", "oven.Mark 2");
        pass(SECOND.minusNanos(1));

        assertThat(marks()).hasSize(500).containsOnlyOnce(2);
        assertThat(command("Cancel", "spin.seq")).isEqualTo(SUCCESS);
    }
}
