package org.orrery.packed;

import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.Stream;

/**
 * Arithmetic on {@code Sys_Time} and {@code Delta_Time}, each of which is one {@code long}: 32 bits of seconds, then 32
 * bits of subseconds in units of 2<sup>-32</sup> s. The difference of two times is their difference as longs.
 *
 * <p>{@code Sys_Time} is GPS time. It counts every second since 1980-01-06T00:00:00Z, leap seconds too, so it never
 * repeats or skips, and has been 18 s ahead of UTC since 2017. Leap seconds matter only in conversion to and from UTC,
 * which knows those announced up to that year; a time within a leap second converts to the second after it.
 */
public final class SysTime {
    /** One second, as a span. */
    public static final long SECOND = 1L << 32;

    private static final long NANOS_PER_SECOND = 1_000_000_000L;
    private static final long EPOCH_UNIX_SECONDS = 315_964_800L;

    /** The Unix time at which each leap second had just ended. */
    private static final long[] LEAPS = Stream.of(
                    "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01", "1992-07", "1993-07",
                    "1994-07", "1996-01", "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07", "2017-01")
            .mapToLong(month -> LocalDate.of(Integer.parseInt(month, 0, 4, 10), Integer.parseInt(month, 5, 7, 10), 1)
                            .toEpochDay()
                    * 86_400)
            .toArray();

    private SysTime() {}

    public static long of(long seconds, long subseconds) {
        return seconds << 32 | (subseconds & 0xFFFF_FFFFL);
    }

    public static long seconds(long time) {
        return time >>> 32;
    }

    public static long subseconds(long time) {
        return time & 0xFFFF_FFFFL;
    }

    /** The nanoseconds within the second, to the nearest. */
    public static int nanoOfSecond(long time) {
        return (int) Math.min(roundedNanos(time), NANOS_PER_SECOND - 1);
    }

    /** A span of nanoseconds, which may be negative, to the nearest 2<sup>-32</sup> s. */
    public static long fromNanos(long nanos) {
        long fraction = Math.floorMod(nanos, NANOS_PER_SECOND);
        return (Math.floorDiv(nanos, NANOS_PER_SECOND) << 32)
                + ((fraction << 32) + NANOS_PER_SECOND / 2) / NANOS_PER_SECOND;
    }

    /** A span, which may be negative, to the nearest nanosecond. */
    public static long toNanos(long span) {
        return (span >> 32) * NANOS_PER_SECOND + roundedNanos(span);
    }

    /** A span, which may be negative, in seconds. */
    public static double toSeconds(long span) {
        return (double) span / SECOND;
    }

    /**
     * The GPS time of a UTC instant.
     *
     * @throws PackingException if it lies outside the 136 years that 32 bits of seconds hold
     */
    public static long fromInstant(Instant instant) {
        long unix = instant.getEpochSecond();
        int leaps = LEAPS.length;
        while (leaps > 0 && unix < LEAPS[leaps - 1]) {
            leaps--;
        }
        long seconds = unix - EPOCH_UNIX_SECONDS + leaps;
        if (seconds < 0 || seconds > 0xFFFF_FFFFL) {
            throw new PackingException(instant + " is outside GPS time, which runs from 1980-01-06 to 2116-02-12");
        }
        return (seconds << 32) + fromNanos(instant.getNano());
    }

    /** The whole seconds of a time, as Unix counts them. */
    public static long unixSeconds(long time) {
        long withLeaps = seconds(time) + EPOCH_UNIX_SECONDS;
        int leaps = LEAPS.length;
        while (leaps > 0 && withLeaps - leaps < LEAPS[leaps - 1]) {
            leaps--;
        }
        return withLeaps - leaps;
    }

    public static Instant toInstant(long time) {
        return Instant.ofEpochSecond(unixSeconds(time), nanoOfSecond(time));
    }

    private static long roundedNanos(long time) {
        return (subseconds(time) * NANOS_PER_SECOND + SECOND / 2) >>> 32;
    }
}
