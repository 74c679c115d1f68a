package org.orrery.logger;

import java.util.ArrayList;
import java.util.List;
import org.orrery.packed.Bytes;
import org.orrery.records.EventRecord;

/** The account of events that the logger's queue did not deliver. Any thread may add to it, and its lock is a leaf. */
final class Drops {
    private final EventRing fatals = new EventRing(History.FATALS);
    private long fatalsAdded;
    private long fatalsTaken;
    private long total;
    private long reported;
    private int lastId;

    synchronized void count(int id) {
        total++;
        lastId = id;
    }

    /** Keeps a FATAL whose sender could not wait for room, or that was still waiting at the stop. */
    synchronized void rescue(long time, int id, Bytes parameters) {
        if (fatalsAdded - fatalsTaken == History.FATALS) {
            count(id);
        } else {
            fatals.add(fatalsAdded++, time, id, parameters);
        }
    }

    /** The FATALs that were rescued since the last call. This allocates only if there are any. */
    synchronized List<EventRecord> takeFatals() {
        if (fatalsTaken == fatalsAdded) {
            return List.of();
        }
        List<EventRecord> copies = new ArrayList<>();
        while (fatalsTaken < fatalsAdded) {
            int place = (int) (fatalsTaken++ - fatals.numberAt(0));
            fatals.show(place, (time, id, parameters) -> copies.add(new EventRecord(time, id, parameters.copy())));
        }
        return copies;
    }

    /** How many were dropped since the last call. */
    synchronized long takeUnreported() {
        long unreported = total - reported;
        reported = total;
        return unreported;
    }

    synchronized long total() {
        return total;
    }

    synchronized int lastId() {
        return lastId;
    }
}
