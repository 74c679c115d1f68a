package org.orrery.rategroup;

import org.orrery.packed.SysTime;

/**
 * Measures the age of a tick in system time, less any jump forward that the time has made since the tick was stamped. A
 * maximum never resets, so one jump would hide every real figure for the rest of the run.
 *
 * <p>A jump shows as system time moving further than the monotonic clock between two readings.
 */
final class WallTimer {

    /** Far more than drift, a coarse time source or a pause between reading the two clocks can account for. */
    private static final long LEAST_JUMP = 10 * SysTime.SECOND;

    private boolean hasReading;
    private long lastTime;
    private long lastNanos;

    private long jump;

    /** A time that the latest jump skipped, so ticks from before it have earlier stamps and ticks from after it later. */
    private long middleOfJump;

    /** The span from a stamp to the present, which is given by both clocks. It may be negative. */
    long since(long stamp, long now, long nowNanos) {
        long unexplained = now - lastTime - SysTime.fromNanos(nowNanos - lastNanos);
        if (hasReading && Math.abs(unexplained) >= LEAST_JUMP) {
            jump = Math.max(0, unexplained);
            middleOfJump = now - jump / 2;
        }
        hasReading = true;
        lastTime = now;
        lastNanos = nowNanos;
        return now - stamp - (stamp - middleOfJump < 0 ? jump : 0);
    }
}
