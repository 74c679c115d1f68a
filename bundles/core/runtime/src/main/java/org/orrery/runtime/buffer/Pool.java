package org.orrery.runtime.buffer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;

/** One instance's buffers. A handle is checked and used under one lock, so a stale one cannot slip in between. */
final class Pool implements BufferPool {
    private static final int FREE = -1;

    /** Sets the slots' generations far apart, so that a handle that is a little wrong is not that of a neighbour. */
    private static final int SCATTER = 0x9E3779B9;

    private final int number;
    private final String owner;
    private final List<Bin> bins;
    private final Shelf[] shelves;
    private final Shelf[] shelfOfSlot;
    private final int[] generations;
    /** For each slot, the size of its loan, or {@link #FREE}. */
    private final int[] sizes;

    private int lent;
    private int peak;

    /** The memory of one bin. Its free slots wait in line, so that each rests as long as it can between loans. */
    private static final class Shelf {
        final int bufferSize;
        final int firstSlot;
        final byte[] memory;
        final int[] line;
        int head;
        int free;

        Shelf(Bin bin, int firstSlot) {
            this.firstSlot = firstSlot;
            bufferSize = bin.size();
            memory = new byte[bin.size() * bin.count()];
            line = IntStream.range(firstSlot, firstSlot + bin.count()).toArray();
            free = line.length;
        }

        int take() {
            int slot = line[head];
            head = (head + 1) % line.length;
            free--;
            return slot;
        }

        void put(int slot) {
            line[(head + free++) % line.length] = slot;
        }

        int offsetOf(int slot) {
            return (slot - firstSlot) * bufferSize;
        }
    }

    Pool(int number, String owner, List<Bin> bins) {
        check(bins);
        this.number = number;
        this.owner = owner;
        this.bins = List.copyOf(bins);
        int total = bins.stream().mapToInt(Bin::count).sum();
        shelves = new Shelf[bins.size()];
        shelfOfSlot = new Shelf[total];
        int firstSlot = 0;
        for (int i = 0; i < shelves.length; i++) {
            shelves[i] = new Shelf(bins.get(i), firstSlot);
            Arrays.fill(shelfOfSlot, firstSlot, firstSlot + bins.get(i).count(), shelves[i]);
            firstSlot += bins.get(i).count();
        }
        generations = IntStream.range(0, total)
                .map(slot -> (number * MAX_BUFFERS + slot) * SCATTER)
                .toArray();
        sizes = new int[total];
        Arrays.fill(sizes, FREE);
    }

    @Override
    public synchronized long lend(int size) {
        if (size < 0) {
            throw new IllegalArgumentException("a buffer cannot have " + size + " bytes. Ask for 0 or more");
        }
        for (Shelf shelf : shelves) {
            if (shelf.bufferSize >= size && shelf.free > 0) {
                int slot = shelf.take();
                sizes[slot] = size;
                peak = Math.max(peak, ++lent);
                return Handles.of(number, slot, ++generations[slot]);
            }
        }
        return BufferSpace.NONE;
    }

    @Override
    public synchronized Return takeBack(long handle) {
        if (!isLent(handle)) {
            return owns(handle) ? Return.STALE : Return.FOREIGN;
        }
        int slot = Handles.slot(handle);
        sizes[slot] = FREE;
        shelfOfSlot[slot].put(slot);
        lent--;
        return Return.TAKEN;
    }

    @Override
    public int total() {
        return sizes.length;
    }

    @Override
    public synchronized int lent() {
        return lent;
    }

    @Override
    public synchronized int peak() {
        return peak;
    }

    String owner() {
        return owner;
    }

    List<Bin> bins() {
        return bins;
    }

    boolean owns(long handle) {
        return Handles.pool(handle) == number && Handles.slot(handle) < sizes.length;
    }

    synchronized boolean isLent(long handle) {
        int slot = Handles.slot(handle);
        return owns(handle) && sizes[slot] != FREE && generations[slot] == Handles.generation(handle);
    }

    synchronized int size(long handle) {
        return sizes[slotOf(handle)];
    }

    synchronized Bytes read(long handle, Bytes window) {
        int slot = slotOf(handle);
        Shelf shelf = shelfOfSlot[slot];
        return window.wrap(shelf.memory, shelf.offsetOf(slot), sizes[slot]);
    }

    synchronized void write(long handle, int offset, Bytes data) {
        int slot = slotOf(handle);
        if (offset < 0 || data.length() > sizes[slot] - offset) {
            throw new IllegalArgumentException(
                    data.length() + " bytes at offset " + offset + " do not fit in a buffer of " + sizes[slot]);
        }
        Shelf shelf = shelfOfSlot[slot];
        data.copyTo(shelf.memory, shelf.offsetOf(slot) + offset);
    }

    synchronized void truncate(long handle, int size) {
        int slot = slotOf(handle);
        if (size < 0 || size > sizes[slot]) {
            throw new IllegalArgumentException("a buffer of " + sizes[slot] + " bytes cannot be cut to " + size);
        }
        sizes[slot] = size;
    }

    private int slotOf(long handle) {
        if (!isLent(handle)) {
            throw new IllegalArgumentException(Handles.describe(handle) + " is stale: " + owner
                    + " has taken that buffer back. Do not use one after passing it on");
        }
        return Handles.slot(handle);
    }

    private static void check(List<Bin> bins) {
        if (bins.isEmpty()) {
            throw new IllegalArgumentException("a pool needs bins. Give at least one, with a size and a count");
        }
        long buffers = 0;
        long bytes = 0;
        for (int i = 0; i < bins.size(); i++) {
            Bin bin = bins.get(i);
            if (bin.size() < 1 || bin.count() < 1) {
                throw new IllegalArgumentException("bin " + i + " has " + bin.count() + " buffers of " + bin.size()
                        + " bytes. Make both 1 or more");
            }
            if (i > 0 && bin.size() < bins.get(i - 1).size()) {
                throw new IllegalArgumentException(
                        "bin " + i + " has smaller buffers than the one before. List the bins in ascending size");
            }
            buffers += bin.count();
            bytes += (long) bin.size() * bin.count();
            if (buffers > MAX_BUFFERS || bytes > MAX_BYTES) {
                throw new IllegalArgumentException("the bins come to more than a pool can hold: " + MAX_BUFFERS
                        + " buffers, and 1 GiB. Share them between two pools");
            }
        }
    }
}
