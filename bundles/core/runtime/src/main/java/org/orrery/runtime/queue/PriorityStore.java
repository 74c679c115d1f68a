package org.orrery.runtime.queue;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Messages in slots of one size, with a list for each priority. The largest priority leaves first. */
final class PriorityStore implements Store {
    private static final int END = -1;

    private final int slotSize;
    private final int[] priorities;
    private final int[] first;
    private final int[] last;
    private final byte[] data;
    private final int[] next;
    private final int[] lanes;
    private final int[] lengths;
    private final long[] arrivals;
    private final Bytes window = new Bytes();
    private int free;
    private long added;

    PriorityStore(int size, int slotSize, Set<Integer> priorities) {
        int slots = size / slotSize;
        this.slotSize = slotSize;
        this.priorities =
                priorities.stream().mapToInt(Integer::intValue).sorted().toArray();
        first = new int[priorities.size()];
        last = new int[priorities.size()];
        Arrays.fill(first, END);
        data = new byte[slots * slotSize];
        next = IntStream.rangeClosed(1, slots).toArray();
        lanes = new int[slots];
        lengths = new int[slots];
        arrivals = new long[slots];
    }

    @Override
    public int cost(int length) {
        return slotSize;
    }

    @Override
    public void add(int lane, int priority, Bytes message) {
        int found = Arrays.binarySearch(priorities, priority);
        // A sender may have read a priority just before a swap took it away.
        int level = found >= 0 ? found : Math.max(0, -found - 2);
        int slot = free;
        free = next[slot];
        next[slot] = END;
        lanes[slot] = lane;
        lengths[slot] = message.length();
        arrivals[slot] = added++;
        message.copyTo(data, slot * slotSize);
        if (first[level] == END) {
            first[level] = slot;
        } else {
            next[last[level]] = slot;
        }
        last[level] = slot;
    }

    @Override
    public int find(long horizon, Packer scratch, Finder finder) {
        for (int start : first) {
            for (int slot = start; slot != END; slot = next[slot]) {
                if (finder.matches(lanes[slot], window.wrap(data, slot * slotSize, lengths[slot]))) {
                    return lanes[slot];
                }
            }
        }
        return Mailbox.NONE;
    }

    @Override
    public int remove(long horizon, Packer into) {
        for (int level = priorities.length - 1; level >= 0; level--) {
            int slot = first[level];
            if (slot != END && arrivals[slot] < horizon) {
                first[level] = next[slot];
                next[slot] = free;
                free = slot;
                into.raw(window.wrap(data, slot * slotSize, lengths[slot]));
                return lanes[slot];
            }
        }
        return Mailbox.NONE;
    }
}
