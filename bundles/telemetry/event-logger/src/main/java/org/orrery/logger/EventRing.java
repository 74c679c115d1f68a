package org.orrery.logger;

import org.orrery.connector.EventSink;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/** The last so many events, each with a number. The numbers rise, and may have gaps. Its owner does the locking. */
final class EventRing {
    private final long[] numbers;
    private final long[] times;
    private final int[] ids;
    private final int[] lengths;
    private final byte[] parameters;
    private final transient Bytes window = new Bytes();
    private long added;

    EventRing(int capacity) {
        numbers = new long[capacity];
        times = new long[capacity];
        ids = new int[capacity];
        lengths = new int[capacity];
        parameters = new byte[capacity * Buffers.MAX];
    }

    void add(long number, long time, int id, Bytes bytes) {
        int slot = (int) (added++ % numbers.length);
        numbers[slot] = number;
        times[slot] = time;
        ids[slot] = id;
        lengths[slot] = bytes.length();
        bytes.copyTo(parameters, slot * Buffers.MAX);
    }

    int size() {
        return (int) Math.min(added, numbers.length);
    }

    /** The number of the event at a place, where 0 is the oldest. */
    long numberAt(int place) {
        return numbers[slotOf(place)];
    }

    void show(int place, EventSink reader) {
        int slot = slotOf(place);
        reader.event(times[slot], ids[slot], window.wrap(parameters, slot * Buffers.MAX, lengths[slot]));
    }

    private int slotOf(int place) {
        return (int) ((added - size() + place) % numbers.length);
    }
}
