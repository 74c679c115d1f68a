package org.orrery.fprime.downlink;

import org.orrery.component.BufferSpace;

/** The buffers of the present transfer that the framer has not yet given back. */
final class Loans {
    private final long[] handles;
    private int count;

    Loans(int capacity) {
        handles = new long[capacity];
    }

    void add(long handle) {
        handles[count++] = handle;
    }

    /** Any other handle, such as one of a transfer that was given up, changes nothing. */
    void settle(long handle) {
        for (int i = 0; i < count; i++) {
            if (handles[i] == handle) {
                handles[i] = handles[--count];
                return;
            }
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Whether one has gone straight back to the pool, which is what becomes of a buffer that is dropped on the way. */
    boolean hasLostOne(BufferSpace buffers) {
        for (int i = 0; i < count; i++) {
            if (!buffers.isLent(handles[i])) {
                return true;
            }
        }
        return false;
    }

    /** The buffers stay with whoever holds them. Taking one back would give it two owners. */
    void forget() {
        count = 0;
    }
}
