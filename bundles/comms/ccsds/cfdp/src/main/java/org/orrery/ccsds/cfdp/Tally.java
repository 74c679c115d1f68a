package org.orrery.ccsds.cfdp;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/** The figures of the channels. Any thread may change them, and one at a time publishes them. */
@SuppressWarnings("EnumOrdinal") // The arrays are private, and an EnumMap would box.
final class Tally {
    /** A swap carries them by their places, so a new one goes at the end. */
    enum Count {
        UPLINKS,
        DOWNLINKS,
        FILES_RECEIVED,
        FILES_SENT,
        FAILURES,
        BYTES_RECEIVED,
        BYTES_SENT,
        PIECES_RESENT,
        PDUS_REJECTED,
        PDUS_DROPPED,
        FLOW_STOPS
    }

    private static final List<Count> COUNTS = List.of(Count.values());

    private final AtomicLongArray values = new AtomicLongArray(COUNTS.size());
    private final transient long[] published = new long[COUNTS.size()];

    Tally() {
        Arrays.fill(published, -1);
    }

    void add(Count count, int more) {
        values.addAndGet(count.ordinal(), more);
    }

    void set(Count count, int value) {
        values.set(count.ordinal(), value);
    }

    /** Writes the channels that have changed. */
    synchronized void publish(Cfdp.Outputs out) {
        for (int i = 0; i < published.length; i++) {
            long value = values.get(i);
            if (value != published[i]) {
                published[i] = value;
                write(out, COUNTS.get(i), value);
            }
        }
    }

    private static void write(Cfdp.Outputs out, Count count, long value) {
        switch (count) {
            case UPLINKS -> out.uplinks((int) value);
            case DOWNLINKS -> out.downlinks((int) value);
            case FILES_RECEIVED -> out.filesReceived((int) value);
            case FILES_SENT -> out.filesSent((int) value);
            case FAILURES -> out.failures((int) value);
            case BYTES_RECEIVED -> out.bytesReceived(value);
            case BYTES_SENT -> out.bytesSent(value);
            case PIECES_RESENT -> out.piecesResent((int) value);
            case PDUS_REJECTED -> out.pdusRejected((int) value);
            case PDUS_DROPPED -> out.pdusDropped((int) value);
            case FLOW_STOPS -> out.flowStops((int) value);
        }
    }
}
