package org.orrery.ccsds.deframer;

import org.orrery.comms.Deframer;
import org.orrery.packed.Bytes;

/**
 * Keeps in step with a stream that has no sync word.
 *
 * <p>In step, it expects a unit at the first byte, and that unit is accepted or rejected. After a rejection that puts the length
 * in doubt it hunts, silently and byte by byte, for a unit that passes the strict test. The hunt also ends where the rejected
 * unit claimed to end, if a header is there, so that each of several bad units in a row has its own rejection.
 */
final class Synchronizer {
    /** A sender that has paused for this long is taken to start afresh. */
    private static final long QUIET_NANOS = 250_000_000;

    private static final int NOWHERE = -1;

    private final transient Format format;
    private final transient Bytes rest = new Bytes();
    private boolean hunting;
    private int claimedEnd = NOWHERE;
    private boolean drained;
    private long drainedAtNanos;
    private int skipped;

    Synchronizer(Format format) {
        this.format = format;
    }

    /** As {@link Deframer#take}. */
    int take(Bytes received, boolean overdue, long nowNanos) {
        if (drained && nowNanos - drainedAtNanos >= QUIET_NANOS) {
            restart();
        }
        int taken = hunting ? hunt(received, overdue) : 0;
        if (taken == 0 && !hunting) {
            taken = takeInStep(received, overdue);
        }
        drained = taken == received.length();
        drainedAtNanos = nowNanos;
        if (drained && overdue && taken < Deframer.WINDOW_BYTES) {
            restart();
        }
        return taken;
    }

    /** The next byte is the first of a datagram or a connection. */
    void restart() {
        hunting = false;
    }

    /** How many bytes have been passed over, as an unsigned number that wraps. */
    int skipped() {
        return skipped;
    }

    void resetSkipped() {
        skipped = 0;
    }

    private int takeInStep(Bytes received, boolean overdue) {
        int taken = format.take(received, overdue);
        if (taken != Format.OUT_OF_STEP) {
            return taken;
        }
        hunting = true;
        claimedEnd = startsWithHeader(received) ? format.length(received) : NOWHERE;
        return skip(1);
    }

    private int hunt(Bytes received, boolean overdue) {
        int at = 0;
        for (; at < received.length(); at++) {
            Format.Match match = matchAt(at, rest.wrap(received, at, received.length() - at));
            // Only the first byte is known to be overdue. The link says whether a later one is when it offers that.
            if (match == Format.Match.YES || (match == Format.Match.UNDECIDED && !(overdue && at == 0))) {
                hunting = match != Format.Match.YES;
                break;
            }
        }
        return skip(at);
    }

    private Format.Match matchAt(int at, Bytes bytes) {
        if (at != claimedEnd) {
            return format.match(bytes);
        } else if (bytes.length() < format.headerBytes()) {
            return Format.Match.UNDECIDED;
        }
        return format.isPlausible(bytes) ? Format.Match.YES : Format.Match.NO;
    }

    private boolean startsWithHeader(Bytes bytes) {
        return bytes.length() >= format.headerBytes() && format.isPlausible(bytes);
    }

    private int skip(int bytes) {
        skipped += bytes;
        claimedEnd = Math.max(NOWHERE, claimedEnd - bytes);
        return bytes;
    }
}
