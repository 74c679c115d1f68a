package org.orrery.logger;

import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;

/** The recent events, and the recent FATALs however much has been logged since. Its lock is a leaf. */
final class History {
    static final int FATALS = 32;

    private final EventRing recent;
    private final EventRing fatals = new EventRing(FATALS);
    private long next;

    History(int capacity) {
        recent = new EventRing(capacity);
    }

    synchronized void add(long time, int id, Bytes parameters, boolean fatal) {
        recent.add(next, time, id, parameters);
        if (fatal) {
            fatals.add(next, time, id, parameters);
        }
        next++;
    }

    /** See {@link org.orrery.connector.EventHistory#read}. */
    synchronized long read(long from, int limit, EventSink reader) {
        if (limit <= 0 || from >= next) {
            return next;
        }
        long oldest = next - recent.size();
        for (int place = 0; place < fatals.size() && fatals.numberAt(place) < oldest; place++) {
            if (fatals.numberAt(place) >= from) {
                // It goes alone, so that the reader can tell how many events are missing on either side.
                fatals.show(place, reader);
                return fatals.numberAt(place) + 1;
            }
        }
        long first = Math.max(from, oldest);
        long end = Math.min(next, first + limit);
        for (long number = first; number < end; number++) {
            recent.show((int) (number - oldest), reader);
        }
        return end;
    }
}
