package org.orrery.http.api;

import org.orrery.connector.TelemetrySink;

/** One reader's place in the history of samples. It holds none, so a slow reader costs nothing. */
final class SampleCursor {

    /** A swap of the probe waits for a read, and a client that has stalled holds one, so it is kept short. */
    private static final int BATCH_SIZE = 256;

    private final Probe probe;
    private long position;
    private long missed;
    private int handed;

    SampleCursor(Probe probe, long position) {
        this.probe = probe;
        this.position = position;
    }

    long position() {
        return position;
    }

    /** The number of the sample that is to be written next. While the probe is stopped, it is this position. */
    long end() {
        return probe.history()
                .map(history -> history.read(Long.MAX_VALUE, 0, (time, id, value) -> {}))
                .orElse(position);
    }

    /** Hands over the next few samples, to a reader that returns at once. */
    void read(TelemetrySink reader) {
        handed = 0;
        probe.history().ifPresent(history -> {
            long after = history.read(position, BATCH_SIZE, (time, id, value) -> {
                handed++;
                reader.write(time, id, value);
            });
            // A probe that was started again numbers its samples from 0.
            missed += Math.max(0, after - position - handed);
            position = after < position ? 0 : after;
        });
    }

    /** How many samples the latest read has handed over, with the one that its reader has now. */
    int handed() {
        return handed;
    }

    /** Whether the last read handed anything over. */
    boolean hasMoved() {
        return handed > 0;
    }

    /** How many samples have left the history unread since the last call. */
    long takeMissed() {
        long count = missed;
        missed = 0;
        return count;
    }
}
