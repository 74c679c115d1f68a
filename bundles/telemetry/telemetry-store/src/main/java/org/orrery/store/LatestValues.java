package org.orrery.store;

import java.util.Arrays;
import org.orrery.connector.TelemetrySink;
import org.orrery.packed.Bytes;

/** A fixed table of channels. Its lock is a leaf: no connector is called while it is held. */
final class LatestValues {
    private static final int IDS = 1 << 16;
    private static final int NONE = -1;

    /** One channel's value. */
    static final class Slot {
        private final byte[] value;
        private final transient Bytes window = new Bytes();
        private int id;
        private long time;
        private int length = NONE;
        private boolean fresh;

        Slot(int valueBytes) {
            value = new byte[valueBytes];
        }

        void showTo(TelemetrySink sink) {
            sink.write(time, id, window.wrap(value, 0, length));
        }

        private void set(long newTime, int newId, Bytes newValue) {
            newValue.copyTo(value, 0);
            length = newValue.length();
            time = newTime;
            id = newId;
        }
    }

    private final int[] slotOfId = new int[IDS];
    private final Slot[] slots;
    private int used;

    /** Reserves a slot for each known id, in order, and some for the first strangers that come. */
    LatestValues(int[] knownIds, int extraSlots, int valueBytes) {
        Arrays.fill(slotOfId, NONE);
        for (int id : knownIds) {
            slotOfId[id] = used++;
        }
        slots = new Slot[used + extraSlots];
        Arrays.setAll(slots, index -> new Slot(valueBytes));
    }

    synchronized int size() {
        return used;
    }

    /** Keeps a value, which must fit a slot, unless its id is new and no slot is left. */
    synchronized boolean write(long time, int id, Bytes value) {
        if (slotOfId[id] == NONE) {
            if (used == slots.length) {
                return false;
            }
            slotOfId[id] = used++;
        }
        Slot slot = slots[slotOfId[id]];
        slot.set(time, id, value);
        slot.fresh = true;
        return true;
    }

    synchronized boolean read(int id, TelemetrySink reader) {
        if (id < 0 || id >= IDS || slotOfId[id] == NONE || slots[slotOfId[id]].length == NONE) {
            return false;
        }
        slots[slotOfId[id]].showTo(reader);
        return true;
    }

    /** If a slot is fresh, copies it out and marks it stale. */
    synchronized boolean takeFresh(int index, Slot copy) {
        Slot slot = slots[index];
        if (!slot.fresh) {
            return false;
        }
        slot.fresh = false;
        copy.set(slot.time, slot.id, slot.window.wrap(slot.value, 0, slot.length));
        return true;
    }

    /** Marks a channel fresh again, and gives the index of its slot. */
    synchronized int refresh(int id) {
        slots[slotOfId[id]].fresh = true;
        return slotOfId[id];
    }
}
