package org.orrery.runtime.queue;

import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/**
 * Messages end to end in a ring of bytes, first in, first out. Each follows its lane (2 bytes) and length (3 bytes).
 * One thread may add while another removes.
 */
final class RingStore implements Store {
    private static final int LANE_BYTES = 2;
    private static final int LENGTH_BYTES = 3;

    private final byte[] ring;
    private final int overhead;
    private final Bytes incoming = new Bytes();
    private final Bytes outgoing = new Bytes();
    private int head;
    private int tail;
    private long removed;

    RingStore(int size, int overhead) {
        if (overhead < LANE_BYTES + LENGTH_BYTES) {
            throw new IllegalArgumentException("an overhead of " + overhead + " bytes cannot hold an entry's header");
        }
        ring = new byte[size];
        this.overhead = overhead;
    }

    @Override
    public int cost(int length) {
        return length + overhead;
    }

    @Override
    public void add(int lane, int priority, Bytes message) {
        int length = message.length();
        put(lane, LANE_BYTES);
        put(length, LENGTH_BYTES);
        int beforeEnd = Math.min(length, ring.length - tail);
        incoming.wrap(message, 0, beforeEnd).copyTo(ring, tail);
        incoming.wrap(message, beforeEnd, length - beforeEnd).copyTo(ring, 0);
        tail = advance(tail, length);
    }

    @Override
    public int remove(long horizon, Packer into) {
        if (removed >= horizon) {
            return Mailbox.NONE;
        }
        int lane = take(LANE_BYTES);
        int length = take(LENGTH_BYTES);
        int beforeEnd = Math.min(length, ring.length - head);
        into.raw(outgoing.wrap(ring, head, beforeEnd)).raw(outgoing.wrap(ring, 0, length - beforeEnd));
        head = advance(head, length);
        removed++;
        return lane;
    }

    @Override
    public int find(long horizon, Packer scratch, Finder finder) {
        int firstHead = head;
        long firstRemoved = removed;
        try {
            int lane = remove(horizon, scratch.clear());
            while (lane != Mailbox.NONE && !finder.matches(lane, scratch.packed())) {
                lane = remove(horizon, scratch.clear());
            }
            return lane;
        } finally {
            head = firstHead;
            removed = firstRemoved;
        }
    }

    private void put(int value, int size) {
        for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
            ring[tail] = (byte) (value >> shift);
            tail = advance(tail, 1);
        }
    }

    private int take(int size) {
        int value = 0;
        for (int i = 0; i < size; i++) {
            value = value << 8 | (ring[head] & 0xFF);
            head = advance(head, 1);
        }
        return value;
    }

    private int advance(int position, int by) {
        return by < ring.length - position ? position + by : by - (ring.length - position);
    }
}
