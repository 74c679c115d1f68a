package org.orrery.launcher;

import org.orrery.runtime.gate.Mutex;
import org.orrery.runtime.platform.Platform;

/** Has the changes to a system made one at a time, whichever threads the framework announces them on. */
final class Changes {
    private static final long CLOSE_NANOS = 100_000_000;

    private final Mutex lock;
    private volatile boolean closed;

    Changes(Platform platform) {
        lock = new Mutex(platform.waiting());
    }

    void begin() {
        lock.lock();
    }

    void end() {
        lock.unlock();
    }

    boolean isClosed() {
        return closed;
    }

    /** Makes a change, unless the system is stopping. */
    void make(Runnable change) {
        if (closed) {
            return;
        }
        lock.lock();
        try {
            if (!closed) {
                change.run();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Allows no more. One that is under way is given a moment, and no longer: it may be stuck in a component's set-up. */
    void close() {
        closed = true;
        if (lock.tryLock(CLOSE_NANOS)) {
            lock.unlock();
        }
    }
}
