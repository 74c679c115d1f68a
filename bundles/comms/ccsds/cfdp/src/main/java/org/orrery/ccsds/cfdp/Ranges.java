package org.orrery.ccsds.cfdp;

import java.util.Arrays;

/** Parts of a file, each from a start up to an end. Those that touch are one. It allocates only to grow. */
final class Ranges {
    static final int MAX = 65_536;

    /** Starts and ends by turns, in ascending order. */
    private int[] bounds = new int[16];

    private int length;

    boolean isEmpty() {
        return length == 0;
    }

    /** Whether adding a range would leave no more than {@link #MAX}. */
    boolean hasRoomFor(int start, int end) {
        return length < 2 * MAX || boundsUpTo(start - 1) % 2 == 1 || boundsUpTo(start - 1) != boundsUpTo(end);
    }

    /** It does nothing with a range that is empty, or has no room. */
    void add(int start, int end) {
        if (start >= end || !hasRoomFor(start, end)) {
            return;
        }
        int from = boundsUpTo(start - 1);
        int to = boundsUpTo(end);
        int tailAt = from + (1 - from % 2) + (1 - to % 2);
        if (tailAt + length - to > bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(bounds, to, bounds, tailAt, length - to);
        length += tailAt - to;
        if (from % 2 == 0) {
            bounds[from] = start;
        }
        if (to % 2 == 0) {
            bounds[tailAt - 1] = end;
        }
    }

    /** The first place from here on that is in no range. */
    int gapStart(int from) {
        int index = boundsUpTo(from);
        return index % 2 == 0 ? from : bounds[index];
    }

    /** Where the gap that this place is in ends, which for the last is at {@link Integer#MAX_VALUE}. */
    int gapEnd(int inGap) {
        int index = boundsUpTo(inGap);
        return index < length ? bounds[index] : Integer.MAX_VALUE;
    }

    /** The start of the first range. There must be one. */
    int first() {
        return bounds[0];
    }

    /** Takes up to so many bytes off the front of the first range, and says how many it took. */
    int takeFirst(int most) {
        int taken = Math.min(most, bounds[1] - bounds[0]);
        bounds[0] += taken;
        if (bounds[0] == bounds[1]) {
            length -= 2;
            System.arraycopy(bounds, 2, bounds, 0, length);
        }
        return taken;
    }

    private int boundsUpTo(int place) {
        int index = Arrays.binarySearch(bounds, 0, length, place);
        return index >= 0 ? index + 1 : -index - 1;
    }
}
