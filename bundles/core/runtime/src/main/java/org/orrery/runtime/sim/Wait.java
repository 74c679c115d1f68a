package org.orrery.runtime.sim;

import org.jspecify.annotations.Nullable;

/** A real thread that has stopped until the scheduler lets it go on. The scheduler's lock guards the fields. */
final class Wait {
    enum Kind {
        /** It ends when its monitor is signalled. */
        SIGNAL,
        /** It ends when the system has made progress and come to rest, so that a condition can be looked at again. */
        POLL,
        /** Only its deadline ends it. */
        SLEEP,
        /** The same, and the clock goes there at once, whatever the pace. */
        LEAP
    }

    final Kind kind;
    final Object monitor;
    final long deadline;

    /** Null for an outsider: a thread that is not the simulation's own, such as that of a test. */
    final @Nullable Actor actor;

    final Thread thread = Thread.currentThread();
    final long seen;
    boolean signalled;

    private volatile boolean over;

    Wait(Kind kind, Object monitor, long deadline, @Nullable Actor actor, long seen) {
        this.kind = kind;
        this.monitor = monitor;
        this.deadline = deadline;
        this.actor = actor;
        this.seen = seen;
    }

    /** The caller must not hold the scheduler's lock, which is taken inside monitors. */
    void end() {
        synchronized (monitor) {
            over = true;
            monitor.notifyAll();
        }
    }

    /** Lets go of the monitor meanwhile, and says whether the wait is over. */
    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    boolean sitOut(long realMillis) throws InterruptedException {
        synchronized (monitor) {
            if (!over) {
                monitor.wait(realMillis);
            }
            return over;
        }
    }
}
