package org.orrery.runtime.queue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.component.QueueView;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/**
 * An instance's one queue: decides what is accepted, and keeps the accounts. Any thread may call it, and nothing allocates.
 * It starts closed.
 */
public final class Mailbox implements QueueView {
    /** The lane of no message. */
    public static final int NONE = -1;

    /** The horizon that takes in every message. */
    public static final long ALL = Long.MAX_VALUE;

    /** The room beyond the capacity that only control messages may use, counted in the largest message. */
    static final int RESERVED_MESSAGES = 4;

    private final Lane[] lanes;
    private final Store store;
    private final int capacity;
    private final int controlCapacity;

    /** A control message whose sender can wait leaves half the reserve to those that cannot, such as the owner's own. */
    private final int patientControlCapacity;

    private final int periodicCapacity;
    private final int largestMessage;

    /** For each merging lane, the message that stands in for the one in the store. */
    private final Packer[] newest;

    private final boolean[] hasEntry;

    private boolean open;
    private int sendersWaiting;
    private int usedBytes;
    private int periodicBytes;
    private int peakBytes;
    private long stored;
    private long delivered;
    private long refused;
    private long merged;
    private long discarded;

    /** Volatile, so that an idle consumer can look without the lock. */
    private final AtomicInteger waiting = new AtomicInteger();

    /**
     * Reserves all the memory that it will use.
     *
     * @param overhead what a message costs beyond its own bytes
     * @param priorities those that messages may have. With more than one, every message costs as much as the largest
     */
    public Mailbox(int capacity, int overhead, List<Lane> lanes, Set<Integer> priorities) {
        this.lanes = lanes.toArray(Lane[]::new);
        this.capacity = capacity;
        largestMessage = lanes.stream().mapToInt(Lane::maxSize).max().orElse(0);
        int largestEntry = largestMessage + overhead;
        controlCapacity = capacity + RESERVED_MESSAGES * largestEntry;
        patientControlCapacity = capacity + RESERVED_MESSAGES / 2 * largestEntry;
        periodicCapacity = lanes.stream().allMatch(Lane::periodic) ? capacity : capacity / 2;
        store = priorities.size() > 1
                ? new PriorityStore(controlCapacity, largestEntry, priorities)
                : new RingStore(controlCapacity, overhead);
        newest = lanes.stream()
                .map(lane -> new Packer(lane.merge() ? lane.maxSize() : 0))
                .toArray(Packer[]::new);
        hasEntry = new boolean[lanes.size()];
    }

    /** A packer that {@link #poll} can put any message in. */
    public Packer newBuffer() {
        return new Packer(largestMessage);
    }

    /**
     * Copies a message in, or refuses it.
     *
     * @param control whether it may use the reserved room
     * @param waits whether to wait for room, until the mailbox closes or the thread is interrupted
     */
    public synchronized boolean offer(int lane, int priority, Bytes message, boolean control, boolean waits) {
        Lane way = lanes[lane];
        while (open && message.length() <= way.maxSize()) {
            if (hasEntry[lane]) {
                newest[lane].clear().raw(message);
                merged++;
                return true;
            }
            if (fits(way, message.length(), control, waits)) {
                add(lane, priority, message);
                return true;
            }
            // A message that an empty queue has no room for would wait for ever.
            if (!waits || usedBytes == 0 || !awaitChange()) {
                break;
            }
        }
        refused++;
        return false;
    }

    public synchronized boolean hasRoomFor(int lane, Bytes message) {
        return hasEntry[lane] || fits(lanes[lane], message.length(), false, false);
    }

    /** A mark for {@link #poll}, which only the messages that have arrived by now come before. */
    public synchronized long horizon() {
        return stored;
    }

    /**
     * Takes out the next message and frees its room.
     *
     * @return its lane, or {@link #NONE}
     */
    public synchronized int poll(long horizon, Packer into) {
        int lane = remove(horizon, into);
        delivered += lane == NONE ? 0 : 1;
        return lane;
    }

    /** As {@link #poll}, for a message that no handler will get. */
    public synchronized int discard(Packer into) {
        int lane = remove(ALL, into);
        discarded += lane == NONE ? 0 : 1;
        return lane;
    }

    /** While it is closed it refuses every message, those of waiting senders too. What is in it stays. */
    public synchronized void setOpen(boolean open) {
        this.open = open;
        notifyAll();
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public synchronized int usedBytes() {
        return usedBytes;
    }

    @Override
    public synchronized int peakBytes() {
        return peakBytes;
    }

    @Override
    public int waiting() {
        return waiting.get();
    }

    @Override
    public synchronized long accepted() {
        return stored + merged;
    }

    @Override
    public synchronized long delivered() {
        return delivered;
    }

    @Override
    public synchronized long refused() {
        return refused;
    }

    @Override
    public synchronized long merged() {
        return merged;
    }

    @Override
    public synchronized long discarded() {
        return discarded;
    }

    private boolean fits(Lane lane, int length, boolean control, boolean waits) {
        int cost = store.cost(length);
        if (control) {
            return usedBytes + cost <= (waits ? patientControlCapacity : controlCapacity);
        }
        boolean withinShare = !lane.periodic() || periodicBytes == 0 || periodicBytes + cost <= periodicCapacity;
        return withinShare && usedBytes + cost <= capacity;
    }

    private void add(int lane, int priority, Bytes message) {
        store.add(lane, priority, message);
        if (lanes[lane].merge()) {
            hasEntry[lane] = true;
            newest[lane].clear().raw(message);
        }
        account(lane, store.cost(message.length()));
        peakBytes = Math.max(peakBytes, usedBytes);
        stored++;
        waiting.incrementAndGet();
    }

    private int remove(long horizon, Packer into) {
        int lane = store.remove(horizon, into.clear());
        if (lane != NONE) {
            account(lane, -store.cost(into.length()));
            if (hasEntry[lane]) {
                hasEntry[lane] = false;
                into.clear().raw(newest[lane].packed());
            }
            waiting.setRelease(waiting.getPlain() - 1);
            if (sendersWaiting > 0) {
                notifyAll();
            }
        }
        return lane;
    }

    private void account(int lane, int bytes) {
        usedBytes += bytes;
        periodicBytes += lanes[lane].periodic() ? bytes : 0;
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
    private boolean awaitChange() {
        sendersWaiting++;
        try {
            wait();
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            sendersWaiting--;
        }
    }
}
