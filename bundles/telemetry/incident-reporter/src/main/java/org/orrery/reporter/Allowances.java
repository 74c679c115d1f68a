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

    private final String[] instances = new String[CONNECTORS];
    private final String[] connectors = new String[CONNECTORS];
    /** When each will have earned its whole burst back. */
    private final long[] restoredAtNanos = new long[CONNECTORS];

    private int used;

    synchronized boolean allows(String instance, String connector, long nowNanos) {
        int row = rowOf(instance, connector, nowNanos);
        long owedNanos = Math.max(0, restoredAtNanos[row] - nowNanos);
        if (owedNanos > (BURST - 1) * INTERVAL_NANOS) {
            return false;
        }
        restoredAtNanos[row] = nowNanos + owedNanos + INTERVAL_NANOS;
        return true;
    }

    private int rowOf(String instance, String connector, long nowNanos) {
        int quietest = 0;
        for (int row = 0; row < used; row++) {
            if (instance.equals(instances[row]) && connector.equals(connectors[row])) {
                return row;
            } else if (restoredAtNanos[row] - restoredAtNanos[quietest] < 0) {
                quietest = row;
            }
        }
        int row = used < CONNECTORS ? used++ : quietest;
        instances[row] = instance;
        connectors[row] = connector;
        restoredAtNanos[row] = nowNanos;
        return row;
    }
}
