package org.orrery.ccsds.tables;

import org.orrery.component.Rate;

/** The deadlines of one table. It keeps the fraction of a nanosecond that each period leaves over, and so does not drift. */
final class Cadence {
    private final int apid;
    private final long cycles;
    private final long nanos;
    private long dueNanos;

    /** In units of 1 / cycles of a nanosecond. */
    private long fraction;

    Cadence(int apid, Rate rate) {
        this.apid = apid;
        cycles = rate.cycles();
        nanos = rate.nanos();
    }

    void startAt(long nowNanos) {
        dueNanos = nowNanos;
        fraction = 0;
    }

    /** Keeps in step with the one of these that has its APID and its rate, and says whether there is one. */
    boolean takeOver(Cadence[] earlier) {
        for (Cadence before : earlier) {
            if (before.apid == apid && before.cycles == cycles && before.nanos == nanos) {
                dueNanos = before.dueNanos;
                fraction = before.fraction;
                return true;
            }
        }
        return false;
    }

    long dueNanos() {
        return dueNanos;
    }

    /** Says whether a deadline has come, and moves to the first that is still ahead. Those that were missed are not made up. */
    boolean takeIfDue(long nowNanos) {
        boolean due = nowNanos - dueNanos >= 0;
        while (nowNanos - dueNanos >= 0) {
            fraction += nanos % cycles;
            dueNanos += nanos / cycles + fraction / cycles;
            fraction %= cycles;
        }
        return due;
    }
}
