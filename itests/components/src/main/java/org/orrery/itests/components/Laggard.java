package org.orrery.itests.components;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.orrery.component.Command;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.connector.Tick;

/** A member of a rate group that can be made to keep the group's thread until it is released. */
@Passive
public final class Laggard {
    interface Outputs {
        /** It has the group's thread, and keeps it. */
        @Event(severity = Severity.ACTIVITY_LO, format = "Holding the thread")
        void holding();
    }

    private final Outputs out;
    private final AtomicBoolean holdNext = new AtomicBoolean();
    private final Semaphore released = new Semaphore(0);

    Laggard(Outputs out) {
        this.out = out;
    }

    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        if (holdNext.getAndSet(false)) {
            out.holding();
            released.acquireUninterruptibly();
        }
    }

    @Command(kind = Kind.SYNC)
    void hold() {
        holdNext.set(true);
    }

    @Command(kind = Kind.GUARDED)
    void noop() {}

    /** Keeps the thread that brings the command, which is the router's. */
    @Command(kind = Kind.SYNC)
    void hang() {
        out.holding();
        released.acquireUninterruptibly();
    }

    @Command(kind = Kind.SYNC)
    void release() {
        released.release();
    }
}
