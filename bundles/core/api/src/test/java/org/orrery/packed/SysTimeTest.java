package org.orrery.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SysTimeTest {
    private static final long WEEK = 7 * 86_400;

    /** The GPS week number rolled over at the start of weeks 1024 and 2048, when GPS was 13 s and 18 s ahead of UTC. */
    @ParameterizedTest
    @CsvSource({"1980-01-06T00:00:00Z, 0", "1999-08-21T23:59:47Z, 1024", "2019-04-06T23:59:42Z, 2048"})
    void countsWeeksFromTheGpsEpoch(Instant utc, long week) {
        assertThat(SysTime.fromInstant(utc)).isEqualTo(SysTime.of(week * WEEK, 0));
        assertThat(SysTime.toInstant(SysTime.of(week * WEEK, 0))).isEqualTo(utc);
    }

    @ParameterizedTest
    @CsvSource({"1981-07-01T00:00:00Z, 46828801", "2006-01-01T00:00:00Z, 820108814", "2017-01-01T00:00:00Z, 1167264018"
    })
    void countsALeapSecondAndConvertsItToTheSecondAfter(Instant after, long seconds) {
        assertThat(SysTime.seconds(SysTime.fromInstant(after))).isEqualTo(seconds);
        assertThat(SysTime.seconds(SysTime.fromInstant(after.minusSeconds(1)))).isEqualTo(seconds - 2);
        assertThat(SysTime.toInstant(SysTime.of(seconds - 2, 0))).isEqualTo(after.minusSeconds(1));
        assertThat(SysTime.toInstant(SysTime.of(seconds - 1, 0))).isEqualTo(after);
        assertThat(SysTime.toInstant(SysTime.of(seconds, 0))).isEqualTo(after);
    }

    @Test
    void refusesAnInstantOutsideItsYears() {
        Instant last = SysTime.toInstant(-1);
        assertThat(last).isEqualTo("2116-02-12T06:27:57.999999999Z");
        assertThatThrownBy(() -> SysTime.fromInstant(last.plusNanos(1))).isInstanceOf(PackingException.class);
        assertThatThrownBy(() -> SysTime.fromInstant(Instant.parse("1980-01-05T23:59:59Z")))
                .hasMessageContaining("outside GPS time");
    }

    @Test
    void holdsEveryInstantAndSpanToTheNanosecond() {
        Random random = new Random(2);
        for (int run = 0; run < 10_000; run++) {
            Instant instant =
                    Instant.ofEpochSecond(random.nextLong(315_964_800L, 4_610_000_000L), random.nextInt(1_000_000_000));
            long nanos = random.nextLong() >> random.nextInt(3, 63);
            assertThat(SysTime.toInstant(SysTime.fromInstant(instant))).isEqualTo(instant);
            assertThat(SysTime.toNanos(SysTime.fromNanos(nanos))).isEqualTo(nanos);
        }
    }

    @Test
    void countsSubsecondsInBinaryFractions() {
        assertThat(SysTime.fromNanos(2_250_000_000L)).isEqualTo(SysTime.of(2, 1L << 30));
        assertThat(SysTime.toSeconds(SysTime.fromNanos(-500_000_000))).isEqualTo(-0.5);
    }
}
