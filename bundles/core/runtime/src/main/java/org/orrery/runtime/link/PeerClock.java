package org.orrery.runtime.link;

import java.util.Arrays;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;

/**
 * What two nodes learn of each other's clocks from the stamps that they exchange and echo, as in NTP. The link's thread keeps it, and any
 * may read it.
 */
public final class PeerClock {
    static final int BYTES = 4 * Long.BYTES;

    /** The offset is that of the quickest of so many exchanges, which has had the least room for error. */
    private static final int SAMPLES = 8;

    private final long[] roundTrips = new long[SAMPLES];
    private final long[] offsets = new long[SAMPLES];
    private int next;

    private long stamp;
    private long stampCameAt;
    private long echo;

    private volatile long roundTripNanos;
    private volatile long offsetNanos;
    private volatile long hostOffsetNanos;

    PeerClock() {}

    /** That of the latest exchange, less the time that the peer took to answer. */
    public long roundTripNanos() {
        return roundTripNanos;
    }

    /** How far the peer's time of day is ahead of this host's. */
    public long hostOffsetNanos() {
        return hostOffsetNanos;
    }

    /** A moment on the peer's monotonic clock, on this node's. */
    public long toLocal(long peerNanos) {
        return peerNanos - offsetNanos;
    }

    /** The latest of this node's own stamps that the peer is known to have seen. */
    long echo() {
        return echo;
    }

    /** The epoch is the host's time of day when its monotonic clock read 0. */
    void write(Packer out, long now, long epoch) {
        out.i64(now).i64(stamp).i64(now - stampCameAt).i64(epoch);
    }

    /**
     * Takes what the peer wrote.
     *
     * @param afresh whether to forget the earlier exchanges, which may have been with another process
     */
    void read(Unpacker in, long now, long epoch, boolean afresh) {
        stamp = in.i64();
        stampCameAt = now;
        echo = in.i64();
        long roundTrip = Math.max(0, now - echo - in.i64());
        long peerEpoch = in.i64();
        if (afresh) {
            Arrays.fill(roundTrips, Long.MAX_VALUE);
        }
        roundTrips[next] = roundTrip;
        offsets[next] = stamp - (now - roundTrip / 2);
        int best = next;
        for (int i = 0; i < SAMPLES; i++) {
            best = roundTrips[i] < roundTrips[best] ? i : best;
        }
        next = (next + 1) % SAMPLES;
        offsetNanos = offsets[best];
        roundTripNanos = roundTrip;
        hostOffsetNanos = SysTime.toNanos(peerEpoch - epoch + SysTime.fromNanos(offsets[best]));
    }

    /** Takes no more than the stamp, to echo it. The rest answers nothing of this node's. */
    void readStamp(Unpacker in, long now) {
        stamp = in.i64();
        stampCameAt = now;
        in.skip(BYTES - Long.BYTES);
    }
}
