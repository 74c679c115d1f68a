package org.orrery.sequencer;

/** The clock of one sequence, which stands still while that is paused. Each {@code nanoTime} is the monotonic clock's. */
final class Timeline {

    private static final long MAX_CATCH_UP_NANOS = 100_000_000;
    private static final long WINDOW_NANOS = 100_000_000;
    private static final int LINES_PER_WINDOW = 100;

    private long origin;
    private boolean stopped;
    private long stoppedAt;

    /** When the latest delay ends, on this clock. */
    private long due;

    /** When the present line gives up, on this clock. */
    private long limit;

    /** These outlast a sequence, so that two which start each other cannot spin either. */
    private long windowStart;

    private int linesLeft;
    private boolean hasWindow;

    void reset(long nanoTime) {
        origin = nanoTime;
        stopped = false;
        due = 0;
    }

    void stop(long nanoTime) {
        stoppedAt = now(nanoTime);
        stopped = true;
    }

    void go(long nanoTime) {
        origin = nanoTime - now(nanoTime);
        stopped = false;
    }

    /**
     * Starts a delay. It counts from the end of the delay before if that was only a moment ago, so that the lateness of
     * wake-ups and responses does not add up. After anything slower it counts from now, so that it is never much too short.
     */
    void delay(long nanos, long nanoTime) {
        if (nanos > 0) {
            long now = now(nanoTime);
            due = (now - due <= Math.min(nanos / 10, MAX_CATCH_UP_NANOS) ? due : now) + nanos;
        }
    }

    long untilDue(long nanoTime) {
        return due - now(nanoTime);
    }

    void limitTo(long nanos, long nanoTime) {
        limit = now(nanoTime) + nanos;
    }

    long untilLimit(long nanoTime) {
        return limit - now(nanoTime);
    }

    /** Counts a line and gives 0, or else gives how long it must wait for its turn. */
    long takeTurn(long nanoTime) {
        if (!hasWindow || nanoTime - windowStart >= WINDOW_NANOS) {
            hasWindow = true;
            windowStart = nanoTime;
            linesLeft = LINES_PER_WINDOW;
        } else if (linesLeft == 0) {
            return windowStart + WINDOW_NANOS - nanoTime;
        }
        linesLeft--;
        return 0;
    }

    private long now(long nanoTime) {
        return stopped ? stoppedAt : nanoTime - origin;
    }
}
