package org.orrery.ticker;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Rate;

class DeadlinesTest {
    private static final long YEAR_NANOS = Duration.ofDays(365).toNanos();

    @Test
    void threeHertzIsExactlyOnTimeAfterAYear() {
        Deadlines deadlines = new Deadlines(Rate.hertz(3));
        deadlines.startAt(0);
        for (long tick = 3 * Duration.ofDays(365).toSeconds(); tick > 0; tick--) {
            deadlines.advance();
        }
        assertThat(deadlines.next()).isEqualTo(YEAR_NANOS);
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 10_000})
    void skipsACenturyWhileTheMonotonicClockWraps(long hertz) {
        Deadlines deadlines = new Deadlines(Rate.hertz(hertz));
        long start = Long.MAX_VALUE - YEAR_NANOS;
        deadlines.startAt(start);
        assertThat(deadlines.skipTo(start + 100 * YEAR_NANOS))
                .isEqualTo(hertz * Duration.ofDays(36_500).toSeconds());
        assertThat(deadlines.next()).isEqualTo(start + 100 * YEAR_NANOS);
    }

    @Test
    void everyDeadlineIsTheExactOneRoundedDownWhateverWasSkipped() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            long cycles = random.nextLong(1, 1L << random.nextInt(1, 50));
            Rate rate = new Rate(cycles, random.nextLong(1000 * cycles, 8000 * cycles));
            Deadlines deadlines = new Deadlines(rate);
            long start = random.nextLong();
            deadlines.startAt(start);
            long tick = 0;
            for (int step = 0; step < 200; step++) {
                if (random.nextInt(20) == 0) {
                    long now = deadlines.next() + random.nextLong(1, YEAR_NANOS);
                    tick += deadlines.skipTo(now);
                    assertThat(now - start).isBetween(exact(rate, tick), exact(rate, tick + 1));
                } else {
                    deadlines.advance();
                    tick++;
                }
                assertThat(deadlines.next() - start).isEqualTo(exact(rate, tick));
            }
        }
    }

    private static long exact(Rate rate, long tick) {
        return BigInteger.valueOf(tick)
                .multiply(BigInteger.valueOf(rate.nanos()))
                .divide(BigInteger.valueOf(rate.cycles()))
                .longValueExact();
    }
}
