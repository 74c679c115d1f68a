package org.orrery.runtime.gate;

/** A re-entrant lock that may be held across a wait. A monitor may not: a simulation could not tell who waits for it. */
public final class Mutex {
    private final InstanceLock lock;

    public Mutex(Waiting waiting) {
        lock = new InstanceLock(waiting);
    }

    public void lock() {
        lock.lock(Strand.current());
    }

    public boolean tryLock(long timeoutNanos) {
        return lock.tryLock(Strand.current(), timeoutNanos);
    }

    public void unlock() {
        lock.unlock();
    }
}
