package org.orrery.logger;

import java.util.Arrays;

/** Thins out a warning that keeps coming, so that it does not bury all else on the console. One thread uses it. */
final class Repeats {
    static final int BURST = 5;
    static final long INTERVAL_NANOS = 10_000_000_000L;

    /** Ascending. The other arrays have a place for each, and a last one for all others. */
    private final int[] ids;

    /** When each will have earned its whole burst back. */
    private final long[] restoredAtNanos;

    private final long[] hidden;
    private final long startNanos;

    Repeats(int[] ids, long nowNanos) {
        this.ids = ids;
        startNanos = nowNanos;
        restoredAtNanos = new long[ids.length + 1];
        hidden = new long[ids.length + 1];
        Arrays.fill(restoredAtNanos, nowNanos);
    }

    /** Goes on from one that was made for another dictionary. */
    void takeOver(Repeats before) {
        for (int from = 0; from < before.hidden.length; from++) {
            if (before.restoredAtNanos[from] - before.startNanos > 0 || before.hidden[from] > 0) {
                int to = from < before.ids.length ? kindOf(before.ids[from]) : ids.length;
                restoredAtNanos[to] = before.restoredAtNanos[from];
                hidden[to] += before.hidden[from];
            }
        }
    }

    /** Says whether to show a line, and adds to it what the reader must know of those that are not shown. */
    boolean admits(int id, long nowNanos, StringBuilder line) {
        int kind = kindOf(id);
        long owedNanos = Math.max(0, restoredAtNanos[kind] - nowNanos);
        if (owedNanos > (BURST - 1) * INTERVAL_NANOS) {
            hidden[kind]++;
            return false;
        }
        restoredAtNanos[kind] = nowNanos + owedNanos + INTERVAL_NANOS;
        if (hidden[kind] > 0) {
            line.append(" [and ").append(hidden[kind]).append(" more in events.log]");
            hidden[kind] = 0;
        } else if (owedNanos > (BURST - 2) * INTERVAL_NANOS) {
            line.append(" [repeats are thinned here; events.log has all]");
        }
        return true;
    }

    private int kindOf(int id) {
        int index = Arrays.binarySearch(ids, id);
        return index < 0 ? ids.length : index;
    }
}
