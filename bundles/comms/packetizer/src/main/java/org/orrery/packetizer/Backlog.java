package org.orrery.packetizer;

import org.orrery.packed.Bytes;

/** Packed events that wait for a buffer, oldest first. */
final class Backlog {
    private final int recordBytes;
    private final byte[] memory;
    private final int[] lengths;
    private int head;
    private int size;

    Backlog(int capacity, int recordBytes) {
        this.recordBytes = recordBytes;
        memory = new byte[capacity * recordBytes];
        lengths = new int[capacity];
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == lengths.length;
    }

    /** Copies a record in. There must be room. */
    void add(Bytes record) {
        int slot = (head + size++) % lengths.length;
        record.copyTo(memory, slot * recordBytes);
        lengths[slot] = record.length();
    }

    Bytes peek(Bytes window) {
        return window.wrap(memory, head * recordBytes, lengths[head]);
    }

    void remove() {
        head = (head + 1) % lengths.length;
        size--;
    }
}
