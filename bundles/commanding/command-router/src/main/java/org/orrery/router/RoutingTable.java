package org.orrery.router;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Which target owns each command id. Targets are known by their registration ids, from 1.
 *
 * <p>Any thread may look up an id, without a lock. Everything else is for the holder of the router's lock. It is a hash
 * table that is never more than half full and loses no entry, so a lookup costs the same whatever its size.
 */
final class RoutingTable {

    /** The owner of an id that has none. */
    static final int NOBODY = 0;

    enum Verdict {
        ACCEPTED,
        CONFLICT,
        FULL
    }

    /** 2^32 over the golden ratio, which scatters the runs of consecutive ids that components have. */
    private static final int SCATTER = 0x9E37_79B9;

    private final int capacity;

    /** An id in the high half and its owner in the low, so that a reader sees both or neither. */
    private final AtomicIntegerArray entries;

    /** For each entry, how many of the requests to its owner have been answered with it. */
    private final int[] answers;

    /** For each target, how many times it has been asked for its commands. */
    private final int[] requests;

    private int size;

    RoutingTable(int capacity, int targets) {
        this.capacity = capacity;
        entries = new AtomicIntegerArray(4 * Integer.highestOneBit(Math.max(1, capacity)));
        answers = new int[entries.length()];
        requests = new int[targets + 1];
    }

    int ownerOf(int id) {
        int slot = home(id);
        int entry = entries.get(slot);
        while (entry != NOBODY && entry >>> 16 != id) {
            slot = next(slot);
            entry = entries.get(slot);
        }
        return entry & 0xFFFF;
    }

    /** Lets a target name each of its commands once more, which would otherwise be a conflict. */
    void expectAnswer(int target) {
        requests[target]++;
    }

    /** Takes that back, for a request that did not arrive. */
    void expectNoAnswer(int target) {
        requests[target]--;
    }

    /** Gives an id to a target, unless it has an owner or there is no room. */
    Verdict add(int id, int target) {
        int slot = home(id);
        while (entries.get(slot) != NOBODY && entries.get(slot) >>> 16 != id) {
            slot = next(slot);
        }
        int owner = entries.get(slot) & 0xFFFF;
        if (owner == NOBODY) {
            if (size == capacity) {
                return Verdict.FULL;
            }
            entries.set(slot, id << 16 | target);
            size++;
        } else if (owner != target || answers[slot] >= requests[target]) {
            return Verdict.CONFLICT;
        }
        answers[slot] = Math.min(answers[slot] + 1, requests[target]);
        return Verdict.ACCEPTED;
    }

    private int home(int id) {
        return id * SCATTER >>> Integer.numberOfLeadingZeros(entries.length() - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (entries.length() - 1);
    }
}
