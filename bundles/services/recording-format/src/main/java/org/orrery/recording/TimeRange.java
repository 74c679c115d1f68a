package org.orrery.recording;

import org.orrery.packed.SysTime;

/** From one {@code Sys_Time} to another, with both ends. Times have no sign, so those from 2048 on are negative as longs. */
public record TimeRange(long from, long to) {
    public static final TimeRange ALL = new TimeRange(0, -1);

    /** Whether it ends before it starts. */
    public boolean isBackwards() {
        return Long.compareUnsigned(from, to) > 0;
    }

    /** Takes in every time that is printed as one of its ends. Printing rounds to a nanosecond and cuts to a microsecond. */
    public TimeRange asPrinted() {
        long start = from - SysTime.fromNanos(1) / 2;
        long end = to + SysTime.fromNanos(999) + SysTime.fromNanos(1) / 2;
        return new TimeRange(earlier(start, from), later(end, to));
    }

    public boolean contains(long time) {
        return Long.compareUnsigned(from, time) <= 0 && Long.compareUnsigned(time, to) <= 0;
    }

    public boolean overlaps(TimeRange other) {
        return Long.compareUnsigned(from, other.to) <= 0 && Long.compareUnsigned(other.from, to) <= 0;
    }

    public static long earlier(long one, long other) {
        return Long.compareUnsigned(one, other) <= 0 ? one : other;
    }

    public static long later(long one, long other) {
        return Long.compareUnsigned(one, other) >= 0 ? one : other;
    }
}
