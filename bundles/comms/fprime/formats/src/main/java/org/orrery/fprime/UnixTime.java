package org.orrery.fprime;

import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;

/** Converts between {@code Sys_Time} and F Prime's two 32-bit words: Unix seconds and microseconds. */
final class UnixTime {
    private static final long GPS_EPOCH = SysTime.unixSeconds(0);
    private static final long LAST_SECOND = 0xFFFF_FFFFL;
    private static final int NANOS_PER_MICRO = 1_000;
    private static final int MICROS_PER_SECOND = 1_000_000;

    private UnixTime() {}

    /** Rounds down to the microsecond. The seconds stop in 2106, ten years before those of {@code Sys_Time} do. */
    static Packer write(Packer to, long time) {
        long seconds = Math.min(SysTime.unixSeconds(time), LAST_SECOND);
        return to.i32((int) seconds).i32(SysTime.nanoOfSecond(time) / NANOS_PER_MICRO);
    }

    static boolean isSysTime(long seconds, long micros) {
        return seconds >= GPS_EPOCH && micros < MICROS_PER_SECOND;
    }

    /** As {@link SysTime#fromInstant}, but with no object to allocate. */
    static long toSysTime(long seconds, long micros) {
        long time = SysTime.of(seconds - GPS_EPOCH, 0);
        // One turn for each leap second since the epoch.
        while (SysTime.unixSeconds(time + SysTime.SECOND) <= seconds) {
            time += SysTime.SECOND;
        }
        return time + SysTime.fromNanos(micros * NANOS_PER_MICRO);
    }
}
