package specimen.relay;

import static org.orrery.component.Kind.*;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.component.*;
import org.orrery.connector.Tick;

/** Passes each call on, on the caller's thread. In place of a time, a tick has the number of hops that are left. */
@Passive
public final class Relay {
    static final int VERSION = 1;

    interface Outputs {
        @Output
        Tick ahead();

        @Output
        Tick behind();

        @Output
        Tick below();

        @Telemetry
        void calls(long count);
    }

    private final Outputs out;
    private final AtomicLong syncCalls = new AtomicLong();
    private long guardedCalls;

    Relay(Outputs out) {
        this.out = out;
    }

    @Input(type = Tick.class, kind = SYNC)
    void forward(long hops, int count) {
        if (hops > 0) {
            out.ahead().tick(hops - 1, count);
        }
        syncCalls.incrementAndGet();
    }

    @Input(type = Tick.class, kind = SYNC)
    void backward(long hops, int count) {
        if (hops > 0) {
            out.behind().tick(hops - 1, count);
        }
        syncCalls.incrementAndGet();
    }

    /** The count spans the call onward, so it comes out wrong if the lock or the pause lets anyone in meanwhile. */
    @Input(type = Tick.class, kind = GUARDED)
    void down(long hops, int count) {
        long before = guardedCalls;
        if (hops > 0) {
            out.below().tick(hops - 1, count);
        }
        guardedCalls = before + 1;
    }

    @Command(kind = GUARDED)
    void report() {
        out.calls(syncCalls.get() + guardedCalls);
    }
}
