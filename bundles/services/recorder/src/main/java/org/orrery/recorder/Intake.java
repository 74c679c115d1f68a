package org.orrery.recorder;

import java.nio.ByteBuffer;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/**
 * A ring in which records wait for the recorder's thread. Unlike a queue it does not wake that thread for each, which would cost
 * every sender a system call and perhaps its processor. Senders take turns on its lock, a leaf, and the taker reads without it.
 */
final class Intake {
    /** A kind, a time, an id and a length. */
    private static final int HEADER_BYTES = 12;

    /** A record that starts near the end of the ring runs on into this much more room. */
    private static final int OVERHANG_BYTES = HEADER_BYTES + Buffers.MAX;

    /** The taker is called when the ring is full to one part in so many. */
    private static final int CALL_SHARE = 8;

    /** Takes records out. */
    interface Taker {
        /** The position is how many bytes had been offered before this record. */
        void take(long position, boolean isEvent, long time, int id, Bytes bytes);
    }

    /** What has become of an offer. */
    enum Outcome {
        KEPT,
        /** The sender is to wake the taker. */
        KEPT_AND_DUE,
        FULL
    }

    private final transient int wantedBytes;
    private final transient Bytes window = new Bytes();

    /** A swap passes on a buffer in a field that is not final, where it would copy an array. */
    private ByteBuffer ring;

    private volatile long added;
    private volatile long taken;
    private long dueAt;

    Intake(int bytes) {
        wantedBytes = bytes;
        ring = ByteBuffer.allocate(bytes + OVERHANG_BYTES);
    }

    /** Where the next record will be. */
    long position() {
        return added;
    }

    synchronized Outcome offer(boolean isEvent, long time, int id, Bytes bytes) {
        long end = added + HEADER_BYTES + bytes.length();
        if (end - taken > capacity()) {
            return Outcome.FULL;
        }
        ring.position((int) (added % capacity()))
                .put((byte) (isEvent ? 1 : 0))
                .putLong(time)
                .putChar((char) id)
                .put((byte) bytes.length());
        bytes.copyTo(ring.array(), ring.arrayOffset() + ring.position());
        added = end;
        if (end < dueAt) {
            return Outcome.KEPT;
        }
        dueAt = Long.MAX_VALUE;
        return Outcome.KEPT_AND_DUE;
    }

    /** Hands over what is there now, oldest first. A taker that throws loses that one record. */
    void drain(Taker taker) {
        long end = added;
        for (long position = taken; position < end; position = taken) {
            int at = (int) (position % capacity());
            int length = Byte.toUnsignedInt(ring.get(at + HEADER_BYTES - 1));
            window.wrap(ring.array(), ring.arrayOffset() + at + HEADER_BYTES, length);
            try {
                taker.take(
                        position, ring.get(at) == 1, ring.getLong(at + 1), ring.getChar(at + 1 + Long.BYTES), window);
            } finally {
                taken = position + HEADER_BYTES + length;
            }
        }
    }

    /**
     * Says when the taker wants to be woken, and tells whether that is now. A new size takes effect here, once the ring is empty.
     *
     * @param comesAnyway whether it will soon drain the ring by itself. If not, the next record is due at once
     */
    synchronized boolean callWhenDue(boolean comesAnyway) {
        if (added == taken && capacity() != wantedBytes) {
            ring = ByteBuffer.allocate(wantedBytes + OVERHANG_BYTES);
        }
        dueAt = taken + (comesAnyway ? capacity() / CALL_SHARE : 1);
        return added >= dueAt;
    }

    private int capacity() {
        return ring.capacity() - OVERHANG_BYTES;
    }
}
