package org.orrery.pacer;

import org.orrery.packed.Bytes;

/** The commands that wait for their turn, oldest first. Its owner guards it. */
final class Backlog {
    private static final int TOO_LONG = -1;

    private final int[] tags;
    private final int[] ids;
    private final int[] lengths;
    private final byte[] arguments;
    private final int maxLength;
    private int head;
    private int size;

    Backlog(int capacity, int maxLength) {
        this.maxLength = maxLength;
        tags = new int[capacity];
        ids = new int[capacity];
        lengths = new int[capacity];
        arguments = new byte[capacity * maxLength];
    }

    int size() {
        return size;
    }

    /** Says whether there was room. A command that is too long keeps its place, but not its arguments. */
    boolean add(int tag, int id, Bytes bytes) {
        if (size == tags.length) {
            return false;
        }
        int at = (head + size++) % tags.length;
        tags[at] = tag;
        ids[at] = id;
        lengths[at] = bytes.length() > maxLength ? TOO_LONG : bytes.length();
        if (lengths[at] != TOO_LONG) {
            bytes.copyTo(arguments, at * maxLength);
        }
        return true;
    }

    int firstId() {
        return ids[head];
    }

    boolean isFirstTooLong() {
        return lengths[head] == TOO_LONG;
    }

    void removeFirst(Step into) {
        into.tag = tags[head];
        into.id = ids[head];
        into.setArguments(arguments, head * maxLength, Math.max(0, lengths[head]));
        head = (head + 1) % tags.length;
        size--;
    }
}
