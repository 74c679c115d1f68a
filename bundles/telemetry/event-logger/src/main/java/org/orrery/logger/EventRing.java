package org.orrery.logger;

import java.nio.ByteBuffer;
import org.orrery.component.Migrate;
import org.orrery.connector.EventSink;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/** The last so many events, each with a number. The numbers rise, and may have gaps. Its owner does the locking. */
final class EventRing {
    private static final int NUMBER_AT = 0;
    private static final int TIME_AT = NUMBER_AT + Long.BYTES;
    private static final int ID_AT = TIME_AT + Long.BYTES;
    private static final int LENGTH_AT = ID_AT + Integer.BYTES;
    private static final int PARAMETERS_AT = LENGTH_AT + Integer.BYTES;
    private static final int SLOT_BYTES = PARAMETERS_AT + Buffers.MAX;

    private final int capacity;
    private final transient Bytes window = new Bytes();

    /** A swap hands a buffer over where it would copy an array, so a long history does not lengthen the pause. */
    private ByteBuffer slots;

    private long added;

    EventRing(int capacity) {
        this.capacity = capacity;
        slots = ByteBuffer.allocate(capacity * SLOT_BYTES);
    }

    /** With another capacity it keeps the newest that fit. The buffer is still its predecessor's, so it only reads it. */
    @Migrate("slots")
    void takeOver(ByteBuffer before) {
        int held = before.capacity() / SLOT_BYTES;
        if (held == capacity) {
            slots = before;
            return;
        }
        int kept = (int) Math.min(added, Math.min(held, capacity));
        int first = (int) ((added - kept) % held);
        int untilWrap = Math.min(kept, held - first);
        slots.put(0, before, first * SLOT_BYTES, untilWrap * SLOT_BYTES);
        slots.put(untilWrap * SLOT_BYTES, before, 0, (kept - untilWrap) * SLOT_BYTES);
        added = kept;
    }

    void add(long number, long time, int id, Bytes bytes) {
        int at = (int) (added++ % capacity) * SLOT_BYTES;
        slots.putLong(at + NUMBER_AT, number);
        slots.putLong(at + TIME_AT, time);
        slots.putInt(at + ID_AT, id);
        slots.putInt(at + LENGTH_AT, bytes.length());
        bytes.copyTo(array(), at + PARAMETERS_AT);
    }

    int size() {
        return (int) Math.min(added, capacity);
    }

    /** The number of the event at a place, where 0 is the oldest. */
    long numberAt(int place) {
        return slots.getLong(offsetOf(place) + NUMBER_AT);
    }

    void show(int place, EventSink reader) {
        int at = offsetOf(place);
        window.wrap(array(), at + PARAMETERS_AT, slots.getInt(at + LENGTH_AT));
        reader.event(slots.getLong(at + TIME_AT), slots.getInt(at + ID_AT), window);
    }

    private int offsetOf(int place) {
        return (int) ((added - size() + place) % capacity) * SLOT_BYTES;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every such buffer comes from allocate.
    private byte[] array() {
        return slots.array();
    }
}
