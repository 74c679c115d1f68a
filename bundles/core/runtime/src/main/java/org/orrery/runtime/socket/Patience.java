package org.orrery.runtime.socket;

import java.time.Duration;

/**
 * Knows how long the first byte that has not been taken has been waiting for more. One thread uses it.
 *
 * <p>Bytes begin to wait when the handler has seen them and asks for more. Each has its own deadline, so false headers that
 * came together are given up together, and bytes that trickle in put nothing off. To bound the record, those that come
 * within a sixteenth of the patience share the earlier deadline.
 */
public final class Patience {
    private static final int STEPS = 16;

    private volatile long patienceNanos;

    /** In the order of the stream: the bytes before each end are overdue at the deadline beside it. */
    private final long[] ends = new long[STEPS + 2];

    private final long[] deadlines = new long[ends.length];
    private int size;
    private long taken;

    public Patience(Duration patience) {
        set(patience);
    }

    /** Applies to the bytes that begin to wait from now on. Any thread may call it. */
    public void set(Duration patience) {
        patienceNanos = patience.toNanos();
    }

    /** Notes that so many bytes are there, and were not enough. */
    public void await(int length, long now) {
        long end = taken + length;
        if (size > 0 && ends[size - 1] == end) {
            return;
        }
        long deadline = now + patienceNanos;
        if (size == 0 || (size < ends.length && deadline - deadlines[size - 1] > patienceNanos / STEPS)) {
            deadlines[size++] = deadline;
        }
        ends[size - 1] = end;
    }

    public void took(int length) {
        taken += length;
        while (size > 0 && ends[0] <= taken) {
            size--;
            System.arraycopy(ends, 1, ends, 0, size);
            System.arraycopy(deadlines, 1, deadlines, 0, size);
        }
    }

    /** Leaves out a time in which no bytes could be offered. */
    public void extend(long byNanos) {
        for (int i = 0; i < size; i++) {
            deadlines[i] += byNanos;
        }
    }

    /** 0 or less when the first byte is overdue, and {@link Long#MAX_VALUE} when it is not waiting. */
    public long nanosLeft(long now) {
        return size == 0 ? Long.MAX_VALUE : deadlines[0] - now;
    }
}
