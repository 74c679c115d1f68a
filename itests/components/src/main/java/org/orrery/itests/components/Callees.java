package org.orrery.itests.components;

import org.orrery.component.Active;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.connector.Tick;

/** Three component types with the least that a handler can do, so that no call site in a benchmark sees only one. */
public final class Callees {
    private Callees() {}

    /** Adds up the counts. */
    @Passive
    public static final class Adder {
        long sum;

        @Input(type = Tick.class, kind = Kind.SYNC)
        void sync(long time, int count) {
            sum += count;
        }

        @Input(type = Tick.class, kind = Kind.GUARDED)
        void guarded(long time, int count) {
            sum += count;
        }
    }

    /** Keeps the last count. */
    @Passive
    public static final class Keeper {
        int last;

        @Input(type = Tick.class, kind = Kind.SYNC)
        void sync(long time, int count) {
            last = count;
        }

        @Input(type = Tick.class, kind = Kind.GUARDED)
        void guarded(long time, int count) {
            last = count;
        }
    }

    /** Counts the ticks, also from a queue. */
    @Active(queueDepth = 1024)
    public static final class Tally {
        long ticks;

        @Input(type = Tick.class, kind = Kind.SYNC)
        void sync(long time, int count) {
            ticks++;
        }

        @Input(type = Tick.class, kind = Kind.GUARDED)
        void guarded(long time, int count) {
            ticks++;
        }

        @Input(type = Tick.class, kind = Kind.ASYNC)
        void async(long time, int count) {
            ticks++;
        }
    }
}
