package org.orrery.runtime.link;

import org.orrery.packed.Bytes;

/** The records that wait for a lane, oldest first, as they will stand in a frame. One thread uses it at a time. */
final class Backlog {
    private static final int CAPACITY = Room.RESERVED.bytes;

    /** Is added to the route of a record that outlasts its session. It is never sent. */
    private static final int HELD = 0x8000;

    private final byte[] ring = new byte[CAPACITY];
    private final Bytes part = new Bytes();
    private int head;
    private int used;

    int usedBytes() {
        return used;
    }

    /** There must be room. */
    void add(int route, Bytes message, boolean held) {
        putU16(used, held ? route | HELD : route);
        putU16(used + 2, message.length());
        int at = indexOf(used + Frames.RECORD_HEADER_BYTES);
        if (message.length() <= CAPACITY - at) {
            message.copyTo(ring, at);
        } else {
            part.wrap(message, 0, CAPACITY - at).copyTo(ring, at);
            part.wrap(message, CAPACITY - at, message.length() - (CAPACITY - at))
                    .copyTo(ring, 0);
        }
        used += Frames.RECORD_HEADER_BYTES + message.length();
    }

    /** The bytes of as many of the oldest records as fit within a limit, and of one at least. */
    int batchBytes(int limit) {
        int bytes = sizeAt(0);
        while (bytes < used && bytes + sizeAt(bytes) <= limit) {
            bytes += sizeAt(bytes);
        }
        return bytes;
    }

    /** Copies a batch into a frame, and says how many of its records are messages that count. */
    int copy(int bytes, byte[] frame, int at) {
        int first = Math.min(bytes, CAPACITY - head);
        System.arraycopy(ring, head, frame, at, first);
        System.arraycopy(ring, 0, frame, at + first, bytes - first);
        int counted = 0;
        for (int next = at; next < at + bytes; next += Frames.RECORD_HEADER_BYTES + Frames.u16(frame, next + 2)) {
            int route = Frames.u16(frame, next) & ~HELD;
            Frames.putU16(frame, next, route);
            counted += Link.isCounted(route) ? 1 : 0;
        }
        return counted;
    }

    void remove(int bytes) {
        head = indexOf(bytes);
        used -= bytes;
    }

    /** Keeps only the records that are held, and says how many of the others were messages that count. */
    int purge() {
        int kept = 0;
        int counted = 0;
        int offset = 0;
        while (offset < used) {
            int route = u16(offset);
            int size = sizeAt(offset);
            if ((route & HELD) == 0) {
                counted += Link.isCounted(route) ? 1 : 0;
            } else {
                for (int i = 0; i < size; i++) {
                    ring[indexOf(kept++)] = ring[indexOf(offset + i)];
                }
            }
            offset += size;
        }
        used = kept;
        return counted;
    }

    private int sizeAt(int offset) {
        return Frames.RECORD_HEADER_BYTES + u16(offset + 2);
    }

    private int u16(int offset) {
        return (ring[indexOf(offset)] & 0xFF) << 8 | ring[indexOf(offset + 1)] & 0xFF;
    }

    private void putU16(int offset, int value) {
        ring[indexOf(offset)] = (byte) (value >> 8);
        ring[indexOf(offset + 1)] = (byte) value;
    }

    /** The capacity is a power of two. */
    private int indexOf(int offset) {
        return (head + offset) & (CAPACITY - 1);
    }
}
