package org.orrery.console.connector;

import java.util.List;

/**
 * The figures of one rate group.
 *
 * @param members by index
 * @param worst the cycle that ended longest after its tick
 * @param recent the latest cycles, oldest first
 * @param slipped the latest cycles that slipped, oldest first
 */
public record Profile(
        long cycles,
        long slips,
        Spread lateness,
        Spread duration,
        List<Spread> members,
        Cycle worst,
        List<Cycle> recent,
        List<Cycle> slipped) {

    /** A length of time, over all the cycles. */
    public record Spread(long meanNanos, long maxNanos) {}

    /** One cycle, at the {@code Sys_Time} and the count of its tick. */
    public record Cycle(
            long time, long tick, long latenessNanos, boolean slipped, List<Long> memberNanos, Blame blame) {

        public long durationNanos() {
            return memberNanos.stream().mapToLong(Long::longValue).sum();
        }
    }

    /**
     * The part of a cycle that was furthest above what is usual for it.
     *
     * @param member its index, which means nothing for a late start
     * @param nanos how long that part was
     */
    public record Blame(Cause cause, int member, long nanos) {}

    /** What kind of part that is. */
    public enum Cause {
        MEMBER,
        /** The member held up a cycle before, which ran into this one. */
        EARLIER_CYCLE,
        /** The ticker or the group got no processor in time. */
        LATE_START
    }
}
