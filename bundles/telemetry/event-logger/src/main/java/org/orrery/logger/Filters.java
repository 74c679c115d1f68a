package org.orrery.logger;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import org.orrery.component.Severity;

/** Which severities and ids are blocked. Senders read it while commands change it, and neither takes a lock. */
final class Filters {
    static final int IDS = 1 << 16;

    private final AtomicIntegerArray severities = new AtomicIntegerArray(Severity.values().length);
    private final AtomicLongArray ids = new AtomicLongArray(IDS / Long.SIZE);

    boolean blocks(Severity severity) {
        return severities.get(indexOf(severity)) != 0;
    }

    boolean blocks(int id) {
        return (ids.get(id / Long.SIZE) & bitOf(id)) != 0;
    }

    void set(Severity severity, boolean blocked) {
        severities.set(indexOf(severity), blocked ? 1 : 0);
    }

    void set(int id, boolean blocked) {
        if (blocked) {
            ids.accumulateAndGet(id / Long.SIZE, bitOf(id), (word, bit) -> word | bit);
        } else {
            ids.accumulateAndGet(id / Long.SIZE, bitOf(id), (word, bit) -> word & ~bit);
        }
    }

    private static long bitOf(int id) {
        return 1L << (id % Long.SIZE);
    }

    @SuppressWarnings("EnumOrdinal") // The order of the severities is fixed by the wire format.
    private static int indexOf(Severity severity) {
        return severity.ordinal();
    }
}
