package org.orrery.logger;

import java.util.Arrays;

/** Thins out a warning that keeps coming, so that it does not bury all else on the console. One thread uses it. */
final class Repeats {
    static final int BURST = 5;
    static final long INTERVAL_NANOS = 10_000_000_000L;

    /** For each kind of event, when it will have earned its whole burst back. */
    private final long[] restoredAtNanos;

    private final long[] hidden;

    Repeats(int kinds, long nowNanos) {
        restoredAtNanos = new long[kinds];
        hidden = new long[kinds];
        Arrays.fill(restoredAtNanos, nowNanos);
    }

    /** Says whether to show a line, and adds to it what the reader must know of those that are not shown. */
    boolean admits(int kind, long nowNanos, StringBuilder line) {
        long owedNanos = Math.max(0, restoredAtNanos[kind] - nowNanos);
        if (owedNanos > (BURST - 1) * INTERVAL_NANOS) {
            hidden[kind]++;
            return false;
        }
        restoredAtNanos[kind] = nowNanos + owedNanos + INTERVAL_NANOS;
        if (hidden[kind] > 0) {
            line.append(" [and ").append(hidden[kind]).append(" more in events.log]");
            hidden[kind] = 0;
        } else if (owedNanos > (BURST - 2) * INTERVAL_NANOS) {
            line.append(" [repeats are thinned here; events.log has all]");
        }
        return true;
    }
}
