package org.orrery.console.probe;

import java.lang.invoke.VarHandle;
import org.orrery.connector.TelemetrySink;
import org.orrery.console.connector.SampleHistory;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/**
 * The latest samples. Writers take turns, and never wait for a reader: a reader copies a sample without a lock, and then
 * looks whether it was overwritten meanwhile.
 */
final class SampleRing {

    /** The room for values. Where they are longer than this on average, fewer samples are kept. */
    private static final int BYTES_PER_SAMPLE = 9;

    private final long[] times;
    private final char[] ids;
    private final int[] starts;
    private final byte[] lengths;

    /** Each value is in one piece, so the last may reach past {@link #valueRoom}. */
    private final byte[] values;

    private final int valueRoom;
    private int nextStart;

    /** It rises before anything is overwritten. */
    private volatile long oldest;

    /** It rises after a sample is whole. */
    private volatile long end;

    SampleRing(int capacity) {
        times = new long[capacity];
        ids = new char[capacity];
        starts = new int[capacity];
        lengths = new byte[capacity];
        valueRoom = capacity * BYTES_PER_SAMPLE;
        values = new byte[valueRoom + Buffers.MAX];
    }

    synchronized void add(long time, int id, Bytes value) {
        int length = value.length();
        if (length > Buffers.MAX) {
            return;
        }
        int start = nextStart;
        int extent = Math.max(1, length);
        long kept = Math.max(oldest, end + 1 - times.length);
        while (kept < end && startsWithin(kept, start, extent)) {
            kept++;
        }
        oldest = kept;
        VarHandle.storeStoreFence();
        int slot = slotOf(end);
        times[slot] = time;
        ids[slot] = (char) id;
        starts[slot] = start;
        lengths[slot] = (byte) length;
        value.copyTo(values, start);
        nextStart = start + extent < valueRoom ? start + extent : 0;
        end = end + 1;
    }

    /** As {@link SampleHistory#read}. */
    long read(long from, int limit, TelemetrySink reader) {
        byte[] copy = new byte[Buffers.MAX];
        Bytes view = new Bytes();
        long last = end;
        long number = Math.min(Math.max(from, oldest), last);
        for (int count = 0; count < limit && number < last; count++, number++) {
            int slot = slotOf(number);
            long time = times[slot];
            int id = ids[slot];
            int length = lengths[slot] & 0xFF;
            System.arraycopy(values, starts[slot], copy, 0, length);
            VarHandle.acquireFence();
            if (number >= oldest) {
                reader.write(time, id, view.wrap(copy, 0, length));
            }
        }
        return number;
    }

    /** Goes on with the numbers of another, and with as many of its samples as fit. */
    void takeOver(SampleRing before) {
        if (before.times.length == times.length) {
            System.arraycopy(before.times, 0, times, 0, times.length);
            System.arraycopy(before.ids, 0, ids, 0, ids.length);
            System.arraycopy(before.starts, 0, starts, 0, starts.length);
            System.arraycopy(before.lengths, 0, lengths, 0, lengths.length);
            System.arraycopy(before.values, 0, values, 0, values.length);
            nextStart = before.nextStart;
            oldest = before.oldest;
            end = before.end;
        } else {
            oldest = Math.max(before.oldest, before.end - times.length);
            end = oldest;
            before.read(oldest, times.length, this::add);
        }
    }

    private boolean startsWithin(long number, int start, int extent) {
        int offset = starts[slotOf(number)] - start;
        return offset >= 0 && offset < extent;
    }

    private int slotOf(long number) {
        return (int) (number % times.length);
    }
}
