package org.orrery.console.probe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.orrery.console.connector.Profile;

/** One cycle, which is written over again and again. */
final class CycleTimes {

    final float[] memberNanos;
    long time;
    int tick;
    long latenessNanos;
    long durationNanos;
    boolean slipped;
    Profile.Cause cause = Profile.Cause.MEMBER;
    int culprit;
    long culpritNanos;

    CycleTimes(int members) {
        memberNanos = new float[members];
    }

    static CycleTimes[] array(int length, int members) {
        CycleTimes[] cycles = new CycleTimes[length];
        Arrays.setAll(cycles, index -> new CycleTimes(members));
        return cycles;
    }

    long wallNanos() {
        return latenessNanos + durationNanos;
    }

    void blame(Profile.Cause newCause, int member, long nanos) {
        cause = newCause;
        culprit = member;
        culpritNanos = nanos;
    }

    void set(CycleTimes other) {
        System.arraycopy(other.memberNanos, 0, memberNanos, 0, memberNanos.length);
        time = other.time;
        tick = other.tick;
        latenessNanos = other.latenessNanos;
        durationNanos = other.durationNanos;
        slipped = other.slipped;
        blame(other.cause, other.culprit, other.culpritNanos);
    }

    Profile.Cycle toRecord() {
        return new Profile.Cycle(
                time,
                Integer.toUnsignedLong(tick),
                latenessNanos,
                slipped,
                IntStream.range(0, memberNanos.length)
                        .mapToObj(index -> (long) memberNanos[index])
                        .toList(),
                new Profile.Blame(cause, culprit, culpritNanos));
    }
}
