package org.orrery.launcher;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.orrery.connector.TrialClock;

/** When the trial rolls back by itself. One thread at a time changes it, and any may read it. */
final class TrialLimit implements TrialClock {
    private record Term(long startNanos, long lengthNanos) {}

    private static final Term NONE = new Term(0, NO_TRIAL);
    private static final Term ENDLESS = new Term(0, NO_LIMIT);

    private final LongSupplier nanoTime;
    private volatile Term term = NONE;

    TrialLimit(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** A swap with a limit starts the clock again, and one without leaves it running. */
    void swapped(Optional<Duration> limit) {
        if (limit.isPresent()) {
            term = new Term(nanoTime.getAsLong(), TimeUnit.NANOSECONDS.convert(limit.get()));
        } else if (term.equals(NONE)) {
            term = ENDLESS;
        }
    }

    void trialEnded() {
        term = NONE;
    }

    boolean hasRunOut() {
        return nanosLeft() == 0;
    }

    @Override
    public long nanosLeft() {
        Term now = term;
        return now.lengthNanos() == NO_TRIAL || now.lengthNanos() == NO_LIMIT
                ? now.lengthNanos()
                : Math.max(0, now.lengthNanos() - (nanoTime.getAsLong() - now.startNanos()));
    }
}
