package org.orrery.comqueue;

import org.orrery.packed.Bytes;

/** The messages that wait from one port, oldest first. A buffer waits as the eight bytes of its handle. */
final class PortQueue {
    final ComQueue.QueueType type;
    /** The port's index among those of its type. */
    final int index;

    final int priority;
    final int messageBytes;

    private final byte[] memory;
    private final int[] lengths;
    private int head;
    private int size;
    private int highWater;
    private int refusalsOfHead;

    private boolean overflowReported;
    private boolean everReported;
    private long reportedNanos;

    PortQueue(ComQueue.QueueType type, int index, int priority, int depth, int messageBytes) {
        this.type = type;
        this.index = index;
        this.priority = priority;
        this.messageBytes = messageBytes;
        memory = new byte[depth * messageBytes];
        lengths = new int[depth];
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Copies a message in, unless it is full. */
    boolean offer(Bytes message) {
        if (size == lengths.length) {
            return false;
        }
        int slot = (head + size++) % lengths.length;
        message.copyTo(memory, slot * messageBytes);
        lengths[slot] = message.length();
        highWater = Math.max(highWater, size);
        return true;
    }

    Bytes peek(Bytes window) {
        return window.wrap(memory, head * messageBytes, lengths[head]);
    }

    void remove() {
        head = (head + 1) % lengths.length;
        size--;
        refusalsOfHead = 0;
    }

    /** Notes that the oldest message was refused, and says how often it now has been. */
    int countRefusal() {
        return ++refusalsOfHead;
    }

    /** The most that waited just after an arrival, since this was last asked. */
    int takeHighWater() {
        int mark = highWater;
        highWater = 0;
        return mark;
    }

    /** Whether an overflow gets an event. If so, the next gets none until {@link #clearThrottle} and the quiet time. */
    boolean passesThrottle(long nowNanos, long quietNanos) {
        if (overflowReported || (everReported && nowNanos - reportedNanos < quietNanos)) {
            return false;
        }
        overflowReported = true;
        everReported = true;
        reportedNanos = nowNanos;
        return true;
    }

    void clearThrottle() {
        overflowReported = false;
    }
}
