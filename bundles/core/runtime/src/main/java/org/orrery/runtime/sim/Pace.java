package org.orrery.runtime.sim;

/** Ties the virtual clock to the real one. The scheduler's lock guards it. */
final class Pace {
    /** A machine that falls further behind than this, in real time, does not try to make it up. */
    private static final long LONGEST_DEBT_NANOS = 1_000_000_000;

    private final double ratio;
    private long realOrigin;
    private long virtualOrigin;

    /** So many virtual seconds pass in a real one. At 0 none do. */
    Pace(double ratio, long virtualNow) {
        this.ratio = ratio;
        restartAt(virtualNow);
    }

    double ratio() {
        return ratio;
    }

    void restartAt(long virtualNow) {
        realOrigin = System.nanoTime();
        virtualOrigin = virtualNow;
    }

    /** How far the clock may have come by now. */
    long limit(long virtualNow) {
        double allowed = (System.nanoTime() - realOrigin) * ratio;
        if (allowed - (virtualNow - virtualOrigin) > LONGEST_DEBT_NANOS * ratio) {
            restartAt(virtualNow);
            return virtualNow;
        }
        return virtualOrigin + (long) Math.min(allowed, Agenda.NEVER / 2.0);
    }

    /** The real time that a span of virtual time takes. */
    long realNanos(long virtualNanos) {
        return (long) Math.ceil(virtualNanos / ratio);
    }
}
