package org.orrery.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.orrery.connector.TrialClock;

class TrialLimitTest {
    private long now = Long.MAX_VALUE - 3;
    private final TrialLimit limit = new TrialLimit(() -> now);

    @Test
    void neverRunsOutWithNoTrialOrNoLimit() {
        assertThat(limit.nanosLeft()).isEqualTo(TrialClock.NO_TRIAL);
        limit.swapped(Optional.empty());
        now += Duration.ofDays(1000).toNanos();
        assertThat(limit.nanosLeft()).isEqualTo(TrialClock.NO_LIMIT);
        assertThat(limit.hasRunOut()).isFalse();
    }

    @Test
    void startsAgainOnlyForASwapThatHasALimit() {
        limit.swapped(Optional.of(Duration.ofNanos(10)));
        now += 6;
        limit.swapped(Optional.empty());
        assertThat(limit.nanosLeft()).isEqualTo(4);
        limit.swapped(Optional.of(Duration.ofNanos(10)));
        now += 9;
        assertThat(limit.hasRunOut()).isFalse();
        now += 5;
        assertThat(limit.hasRunOut()).isTrue();
        limit.trialEnded();
        assertThat(limit.nanosLeft()).isEqualTo(TrialClock.NO_TRIAL);
    }
}
