package org.orrery.store;

import java.util.Arrays;
import java.util.BitSet;
import org.orrery.connector.TelemetrySink;
import org.orrery.packed.Bytes;

/**
 * A fixed table of channels: a slot for each in the dictionary, and then some for strangers. Its lock is a leaf: no
 * connector is called while it is held. Slots are rows of primitive arrays, which a swap copies in bulk.
 */
final class LatestValues {
    static final int NONE = -1;

    private static final int IDS = 1 << 16;

    /** A value that has been copied out, to be sent without the lock. */
    static final class Copy {
        private final byte[] value;
        private final Bytes window = new Bytes();
        private int id;
        private long time;

        Copy(int valueBytes) {
            value = new byte[valueBytes];
        }

        void showTo(TelemetrySink sink) {
            sink.write(time, id, window);
        }
    }

    private final Channels known;
    private final int valueBytes;
    private final int[] ids;
    private final long[] times;
    private final int[] lengths;
    private final boolean[] fresh;
    private final byte[] values;

    /** The ids that have left the dictionary. An instance's last words may come after that, and only borrow a slot. */
    private final BitSet departed = new BitSet();

    private final transient int[] slotOfId = new int[IDS];
    private final transient Bytes window = new Bytes();
    private int used;

    LatestValues(Channels known, int extraSlots, int valueBytes) {
        this.known = known;
        this.valueBytes = valueBytes;
        int slots = known.size() + extraSlots;
        ids = new int[slots];
        times = new long[slots];
        lengths = new int[slots];
        fresh = new boolean[slots];
        values = new byte[slots * valueBytes];
        Arrays.fill(lengths, NONE);
        Arrays.fill(slotOfId, NONE);
        while (used < known.size()) {
            assign(used, known.idAt(used));
            used++;
        }
    }

    /**
     * Fills an empty table from one that was made for another dictionary, or with other room for strangers.
     *
     * @throws IllegalArgumentException if the strangers do not fit
     */
    synchronized void takeOver(LatestValues before) {
        departed.or(before.departed);
        takeOverKnown(before);
        int strangers = 0;
        for (int from = before.known.size(); from < before.used; from++) {
            int id = before.ids[from];
            if (slotOfId[id] == NONE) {
                strangers += departed.get(id) ? 0 : 1;
                int to = admit(id);
                if (to != NONE) {
                    copy(before, from, to, 1);
                }
            }
        }
        int extraSlots = ids.length - known.size();
        if (strangers > extraSlots) {
            throw new IllegalArgumentException(strangers
                    + " channels from outside the dictionary have values. Raise extra-channels from " + extraSlots);
        }
    }

    synchronized int size() {
        return used;
    }

    /** The slot of a channel, or the first if it has none. */
    synchronized int slotOrFirst(int id) {
        return id == NONE ? 0 : Math.max(0, slotOfId[id]);
    }

    /** Keeps a value, which must fit a slot. Says false if no slot is left for a stranger, which is worth a warning. */
    synchronized boolean write(long time, int id, Bytes value) {
        int slot = slotOfId[id] == NONE ? admit(id) : slotOfId[id];
        if (slot == NONE) {
            return departed.get(id);
        }
        value.copyTo(values, slot * valueBytes);
        lengths[slot] = value.length();
        times[slot] = time;
        fresh[slot] = true;
        return true;
    }

    synchronized boolean read(int id, TelemetrySink reader) {
        int slot = id < 0 || id >= IDS ? NONE : slotOfId[id];
        if (slot == NONE || lengths[slot] == NONE) {
            return false;
        }
        reader.write(times[slot], id, window.wrap(values, slot * valueBytes, lengths[slot]));
        return true;
    }

    /** If a slot is fresh, copies it out and marks it stale. */
    synchronized boolean takeFresh(int slot, Copy copy) {
        if (!fresh[slot]) {
            return false;
        }
        fresh[slot] = false;
        System.arraycopy(values, slot * valueBytes, copy.value, 0, lengths[slot]);
        copy.window.wrap(copy.value, 0, lengths[slot]);
        copy.time = times[slot];
        copy.id = ids[slot];
        return true;
    }

    /** Marks a channel fresh again, unless it has had to give its slot back meanwhile. */
    synchronized void refresh(int id) {
        if (slotOfId[id] != NONE) {
            fresh[slotOfId[id]] = true;
        }
    }

    /** Most channels keep their neighbours, so it copies whole runs. */
    private void takeOverKnown(LatestValues before) {
        int runFrom = 0;
        int runTo = 0;
        int run = 0;
        for (int from = 0; from < before.known.size(); from++) {
            int id = before.ids[from];
            int to = known.find(before.known, from, slotOfId[id]);
            if (slotOfId[id] == NONE) {
                departed.set(id);
            }
            if (to == NONE) {
                continue;
            } else if (from != runFrom + run || to != runTo + run) {
                copy(before, runFrom, runTo, run);
                runFrom = from;
                runTo = to;
                run = 0;
            }
            run++;
        }
        copy(before, runFrom, runTo, run);
    }

    private void copy(LatestValues source, int from, int to, int slots) {
        System.arraycopy(source.times, from, times, to, slots);
        System.arraycopy(source.lengths, from, lengths, to, slots);
        System.arraycopy(source.fresh, from, fresh, to, slots);
        System.arraycopy(source.values, from * valueBytes, values, to * valueBytes, slots * valueBytes);
    }

    /** Finds a slot for an id that is not in the dictionary, if there is one. */
    private int admit(int id) {
        if (used < ids.length) {
            return assign(used++, id);
        }
        for (int slot = known.size(); slot < used && !departed.get(id); slot++) {
            if (departed.get(ids[slot])) {
                slotOfId[ids[slot]] = NONE;
                return assign(slot, id);
            }
        }
        return NONE;
    }

    private int assign(int slot, int id) {
        ids[slot] = id;
        slotOfId[id] = slot;
        return slot;
    }
}
