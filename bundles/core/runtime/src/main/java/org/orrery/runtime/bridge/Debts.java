package org.orrery.runtime.bridge;

/** The commands whose responses are still to come, oldest first. A response names only a source and an id. One thread uses it at a time. */
final class Debts {
    static final long NONE = -1;

    private static final int CAPACITY = 1024;
    private static final long FORFEIT = 1L << 48;

    private final long[] entries = new long[CAPACITY];
    private int count;

    static int routeOf(long debt) {
        return (int) (debt >>> 32) & 0xFFFF;
    }

    static int sourceOf(long debt) {
        return (int) (debt >>> 16) & 0xFFFF;
    }

    static int idOf(long debt) {
        return (int) debt & 0xFFFF;
    }

    static boolean isForfeit(long debt) {
        return (debt & FORFEIT) != 0;
    }

    /** The oldest that is forfeit gives way, if need be: its handler may never answer. */
    boolean makeRoom() {
        if (count == CAPACITY && isForfeit(entries[0])) {
            removeAt(0);
        }
        return count < CAPACITY;
    }

    /** There must be room. */
    void add(int route, int source, int id) {
        entries[count++] = (long) route << 32 | (long) source << 16 | id;
    }

    /** Removes the oldest with that source and id, and gives it, or {@link #NONE}. */
    long takeOldest(int source, int id) {
        for (int i = 0; i < count; i++) {
            if (sourceOf(entries[i]) == source && idOf(entries[i]) == id) {
                return removeAt(i);
            }
        }
        return NONE;
    }

    long takeOldest() {
        return count == 0 ? NONE : removeAt(0);
    }

    /** Removes the newest if it has that source and id, and says whether it did. */
    boolean takeNewest(int source, int id) {
        long newest = count == 0 ? FORFEIT : entries[count - 1];
        boolean found = !isForfeit(newest) && sourceOf(newest) == source && idOf(newest) == id;
        count -= found ? 1 : 0;
        return found;
    }

    /** Marks all of them as no longer wanted. */
    void forfeit() {
        for (int i = 0; i < count; i++) {
            entries[i] |= FORFEIT;
        }
    }

    private long removeAt(int index) {
        long debt = entries[index];
        System.arraycopy(entries, index + 1, entries, index, --count - index);
        return debt;
    }
}
