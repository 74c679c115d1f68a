package specimen.hoarder;

import static org.orrery.component.Kind.*;

import org.orrery.component.*;
import org.orrery.connector.Tick;

/** Throws an exception of its own type, whose class and stack trace would keep its loader alive if they were stored. */
@Passive
public final class Hoarder {
    interface Outputs {
        @Telemetry
        void cycles(long count);
    }

    static final class Tantrum extends RuntimeException {}

    private final Outputs out;
    private long cycles;

    Hoarder(Outputs out) {
        this.out = out;
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        out.cycles(++cycles);
    }

    @Command(kind = GUARDED)
    void fail() {
        throw new Tantrum();
    }

    @Command(kind = SYNC)
    void collect() {
        System.gc();
    }
}
