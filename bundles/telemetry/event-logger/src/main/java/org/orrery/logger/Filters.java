package org.orrery.logger;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.orrery.component.Severity;

/** Which severities and ids are blocked. Senders read it while commands change it, and neither takes a lock. */
final class Filters {
    static final int IDS = 1 << 16;

    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    private final AtomicIntegerArray severities = new AtomicIntegerArray(Severity.values().length);

    /** Read and written through {@link #WORD}. A swap copies a plain array in bulk, and an atomic one word by word. */
    private final long[] ids = new long[IDS / Long.SIZE];

    boolean blocks(Severity severity) {
        return severities.get(indexOf(severity)) != 0;
    }

    boolean blocks(int id) {
        return ((long) WORD.getVolatile(ids, id / Long.SIZE) & bitOf(id)) != 0;
    }

    void set(Severity severity, boolean blocked) {
        severities.set(indexOf(severity), blocked ? 1 : 0);
    }

    void set(int id, boolean blocked) {
        if (blocked) {
            WORD.getAndBitwiseOr(ids, id / Long.SIZE, bitOf(id));
        } else {
            WORD.getAndBitwiseAnd(ids, id / Long.SIZE, ~bitOf(id));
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
