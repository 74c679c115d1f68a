package org.orrery.comqueue;

import org.jspecify.annotations.Nullable;
import org.orrery.comms.ring.MessageRing;
import org.orrery.packed.Bytes;

/** The messages that wait from one port, oldest first. A buffer waits as the eight bytes of its handle. */
final class PortQueue {
    final ComQueue.QueueType type;
    /** The port's index among those of its type. */
    final int index;

    final int priority;
    final int messageBytes;

    private final MessageRing ring;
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
        ring = new MessageRing(depth, messageBytes);
    }

    int size() {
        return ring.size();
    }

    boolean isEmpty() {
        return ring.size() == 0;
    }

    /** Copies a message in, unless it is full. */
    boolean offer(Bytes message) {
        if (!ring.offer(message)) {
            return false;
        }
        highWater = Math.max(highWater, ring.size());
        return true;
    }

    Bytes peek(Bytes window) {
        return ring.peek(window);
    }

    void remove() {
        ring.remove();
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

    /** Forgets the messages, and gives no buffer back. */
    void clear() {
        ring.clear();
    }

    /** Throws unless this queue's messages have room in its successor, which is null if the settings no longer have one. */
    void requireRoomIn(@Nullable PortQueue successor) {
        if (isEmpty() || (successor != null && successor.ring.canHold(ring))) {
            return;
        }
        boolean com = type == ComQueue.QueueType.COM_QUEUE;
        throw new IllegalStateException((com ? "com-queues[" : "buffer-queues[") + index + "] holds " + ring.size()
                + (com ? " messages of up to " + ring.longest() + " bytes" : " buffers")
                + ". Keep room for them, or wait until they have been sent");
    }

    /** Goes on where the same port's queue in the component before left off. */
    void takeOver(PortQueue before) {
        ring.takeOver(before.ring);
        highWater = before.highWater;
        refusalsOfHead = before.refusalsOfHead;
        overflowReported = before.overflowReported;
        everReported = before.everReported;
        reportedNanos = before.reportedNanos;
    }
}
