package org.orrery.reporter;

/**
 * Rations the reports from each connector: a few at once, then one in each interval. Its lock is a leaf.
 *
 * <p>When the table is full, a newcomer takes the place of the connector that has been quiet for longest.
 */
final class Allowances {
    static final int BURST = 5;
    static final long INTERVAL_NANOS = 10_000_000_000L;
    static final int CONNECTORS = 1024;

    private static final long FNV_OFFSET = 0xCBF2_9CE4_8422_2325L;
    private static final long FNV_PRIME = 0x100_0000_01B3L;

    /** A hash of each one's two names. A swap copies numbers in bulk, and references one by one. */
    private final long[] keys = new long[CONNECTORS];

    /** When each will have earned its whole burst back. */
    private final long[] restoredAtNanos = new long[CONNECTORS];

    private int used;

    synchronized boolean allows(String instance, String connector, long nowNanos) {
        int row = rowOf(hash(hash(FNV_OFFSET, instance), connector), nowNanos);
        long owedNanos = Math.max(0, restoredAtNanos[row] - nowNanos);
        if (owedNanos > (BURST - 1) * INTERVAL_NANOS) {
            return false;
        }
        restoredAtNanos[row] = nowNanos + owedNanos + INTERVAL_NANOS;
        return true;
    }

    private int rowOf(long key, long nowNanos) {
        int quietest = 0;
        for (int row = 0; row < used; row++) {
            if (keys[row] == key) {
                return row;
            } else if (restoredAtNanos[row] - restoredAtNanos[quietest] < 0) {
                quietest = row;
            }
        }
        int row = used < CONNECTORS ? used++ : quietest;
        keys[row] = key;
        restoredAtNanos[row] = nowNanos;
        return row;
    }

    /** FNV-1a, with a last round that marks the end of the name. */
    private static long hash(long seed, String name) {
        long hash = seed;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * FNV_PRIME;
        }
        return hash * FNV_PRIME;
    }
}
