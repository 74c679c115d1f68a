package org.orrery.console.probe;

/** Works out how late each tick was sent. A tick is stamped as it is sent, so only the time since the one before shows that. */
final class TickDelay {

    /** So much of a delay is forgotten in each period, since a tick from another node comes by a clock that drifts. */
    private static final double DRIFT = 0.001;

    private boolean hasTick;
    private long lastNanos;
    private int lastCount;
    private double delayNanos;

    /** By how much the count rises in a period, which behind a divider is more than 1. */
    private long step = Long.MAX_VALUE;

    /** Gives 0 if the period is not known. */
    long of(long sentNanos, int count, double periodNanos) {
        long counts = Integer.toUnsignedLong(count - lastCount);
        double gap = (double) (sentNanos - lastNanos);
        if (hasTick && counts > 0 && periodNanos > 0) {
            step = Math.min(step, counts);
            double expected = periodNanos * counts / step * (1 + DRIFT);
            // A ticker that is a period behind sends its next tick at once. If none came, it owes nothing.
            boolean caughtUp = delayNanos > periodNanos && Math.abs(gap - expected) < periodNanos / 2;
            delayNanos = caughtUp ? 0 : Math.max(0, delayNanos + gap - expected);
        } else {
            delayNanos = 0;
        }
        hasTick = true;
        lastNanos = sentNanos;
        lastCount = count;
        return Math.round(delayNanos);
    }
}
