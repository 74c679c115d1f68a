package org.orrery.runtime.queue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.orrery.component.QueueView;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.Waiting;

/**
 * An instance's one queue: decides what is accepted, and keeps the accounts. Any thread may call it, and nothing allocates.
 * It starts closed.
 *
 * <p>Senders take turns on its monitor, and the taker has a lock of its own. Each side only ever adds to its own totals, and
 * the fill is their difference, so a sender and the taker do not hold each other up. Priorities and merging let a sender
 * change what the taker will get, so with those the two locks are one.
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
    private final long patienceNanos;
    private final Waiting waiting;

    /** For each merging lane, the message that stands in for the one in the store. */
    private final Packer[] newest;

    private final boolean[] hasEntry;

    private final Object takerLock;
    private final Taken taken = new Taken();

    private boolean open;
    private boolean superseded;
    private long addedBytes;
    private long addedPeriodicBytes;
    private int peakBytes;
    private long refused;
    private long merged;

    /** The taker's totals as a sender last read them. They can only make the queue look fuller than it is. */
    private long seenFreedBytes;

    private long seenFreedPeriodicBytes;

    /** The bytes that had been freed when a sender last gave up. Until more are, no other need try its patience. */
    private long stalledAt = -1;

    /** Written last, which publishes the message to the taker. */
    private volatile long stored;

    /** The taker's side of the accounts, which it writes under its lock. */
    private static final class Taken {
        final AtomicLong messages = new AtomicLong();
        final AtomicLong bytes = new AtomicLong();
        final AtomicLong periodicBytes = new AtomicLong();
        volatile boolean senderWaiting;
        long seenStored;
        long discarded;
    }

    /**
     * Reserves all the memory that it will use.
     *
     * @param overhead what a message costs beyond its own bytes
     * @param priorities those that messages may have. With more than one, every message costs as much as the largest
     * @param patienceNanos how long a sender waits while no message at all leaves
     */
    public Mailbox(
            int capacity,
            int overhead,
            List<Lane> lanes,
            Set<Integer> priorities,
            long patienceNanos,
            Waiting waiting) {
        this.waiting = waiting;
        this.patienceNanos = patienceNanos;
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
        takerLock = priorities.size() > 1 || lanes.stream().anyMatch(Lane::merge) ? this : taken;
    }

    /** A packer that {@link #poll} can put any message in. */
    public Packer newBuffer() {
        return new Packer(largestMessage);
    }

    /**
     * Copies a message in, or refuses it.
     *
     * @param control whether it may use the reserved room
     * @param waits whether to wait for room, until the mailbox closes or stalls, or the thread is interrupted
     */
    public synchronized boolean offer(int lane, int priority, Bytes message, boolean control, boolean waits) {
        Lane way = lanes[lane];
        while (open && message.length() <= way.maxSize()) {
            if (hasEntry[lane]) {
                newest[lane].clear().raw(message);
                merged++;
                return true;
            }
            if (fits(way, message.length(), control, waits)
                    || (look() && fits(way, message.length(), control, waits))) {
                add(lane, priority, message);
                return true;
            }
            // A message that an empty queue has no room for would wait for ever.
            if (!waits || addedBytes == seenFreedBytes || !awaitRoom()) {
                break;
            }
        }
        refused += superseded ? 0 : 1;
        return false;
    }

    public synchronized boolean hasRoomFor(int lane, Bytes message) {
        look();
        return hasEntry[lane] || fits(lanes[lane], message.length(), false, false);
    }

    /** A mark for {@link #poll}, which only the messages that have arrived by now come before. */
    public long horizon() {
        return stored;
    }

    /**
     * Takes out the next message and frees its room.
     *
     * @return its lane, or {@link #NONE}
     */
    public int poll(long horizon, Packer into) {
        return take(horizon, into, false);
    }

    /** As {@link #poll}, for a message that no handler will get. */
    public int discard(Packer into) {
        return take(ALL, into, true);
    }

    /** While it is closed it refuses every message, those of waiting senders too. What is in it stays. */
    public synchronized void setOpen(boolean open) {
        this.open = open;
        waiting.wakeAll(this);
    }

    /** Closes it in favour of another, where senders will try again, so what it turns away is not counted. */
    public synchronized void supersede() {
        superseded = true;
        setOpen(false);
    }

    /** The lane of a waiting message that the finder matches, or {@link #NONE}. This allocates. */
    public int find(Finder finder) {
        synchronized (takerLock) {
            return store.find(stored, newBuffer(), finder);
        }
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public synchronized int usedBytes() {
        look();
        return (int) (addedBytes - seenFreedBytes);
    }

    @Override
    public synchronized int peakBytes() {
        return peakBytes;
    }

    @Override
    public int waiting() {
        long gone = taken.messages.get();
        return (int) (stored - gone);
    }

    @Override
    public synchronized long accepted() {
        return stored + merged;
    }

    @Override
    public long delivered() {
        synchronized (takerLock) {
            return taken.messages.get() - taken.discarded;
        }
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
    public long discarded() {
        synchronized (takerLock) {
            return taken.discarded;
        }
    }

    private boolean fits(Lane lane, int length, boolean control, boolean waits) {
        int cost = store.cost(length);
        long usedBytes = addedBytes - seenFreedBytes;
        long periodicBytes = addedPeriodicBytes - seenFreedPeriodicBytes;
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
        int cost = store.cost(message.length());
        addedBytes += cost;
        addedPeriodicBytes += lanes[lane].periodic() ? cost : 0;
        if (addedBytes - seenFreedBytes > peakBytes) {
            look();
            peakBytes = (int) Math.max(peakBytes, addedBytes - seenFreedBytes);
        }
        long number = stored + 1;
        stored = number;
    }

    /** Reads the taker's totals, and says whether it has freed room since the last look. */
    private boolean look() {
        long before = seenFreedBytes;
        seenFreedBytes = taken.bytes.get();
        seenFreedPeriodicBytes = taken.periodicBytes.get();
        return seenFreedBytes != before;
    }

    /** The flag is raised before the last look, so the taker sees it or the sender sees the room. */
    private boolean awaitRoom() {
        long freed = seenFreedBytes;
        long start = waiting.nanoTime();
        try {
            while (open && freed != stalledAt) {
                taken.senderWaiting = true;
                look();
                if (seenFreedBytes != freed) {
                    return true;
                }
                long left = patienceNanos - (waiting.nanoTime() - start);
                if (left <= 0) {
                    stalledAt = freed;
                } else {
                    waiting.await(this, left);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    private int take(long horizon, Packer into, boolean discarding) {
        int lane;
        synchronized (takerLock) {
            long gone = taken.messages.getPlain();
            if (gone == taken.seenStored || takerLock == this) {
                taken.seenStored = stored;
            }
            lane = store.remove(Math.min(horizon, taken.seenStored), into.clear());
            if (lane == NONE) {
                return NONE;
            }
            int cost = store.cost(into.length());
            if (hasEntry[lane]) {
                hasEntry[lane] = false;
                into.clear().raw(newest[lane].packed());
            }
            taken.discarded += discarding ? 1 : 0;
            taken.messages.setRelease(gone + 1);
            taken.periodicBytes.setRelease(taken.periodicBytes.getPlain() + (lanes[lane].periodic() ? cost : 0));
            taken.bytes.set(taken.bytes.getPlain() + cost);
        }
        if (taken.senderWaiting) {
            wakeSenders();
        }
        return lane;
    }

    private synchronized void wakeSenders() {
        taken.senderWaiting = false;
        waiting.wakeAll(this);
    }
}
