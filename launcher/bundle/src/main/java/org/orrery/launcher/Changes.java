package org.orrery.launcher;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Has the changes to a system made one at a time, whichever threads the framework announces them on. */
final class Changes {
    private static final long CLOSE_MILLIS = 100;

    private final ReentrantLock lock = new ReentrantLock();
    private volatile boolean closed;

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
        try {
            if (lock.tryLock(CLOSE_MILLIS, TimeUnit.MILLISECONDS)) {
                lock.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
