package org.orrery.runtime.gate;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.InputPort;

/**
 * An instance's re-entrant lock. A monitor cannot be waited for with a time limit, and the JDK's locks allocate when they
 * are contended; this does neither. A thread that finds others waiting goes behind them, so a busy one cannot starve them.
 */
public final class InstanceLock implements InputPort.Call {
    private final AtomicReference<@Nullable Strand> owner = new AtomicReference<>();
    private final AtomicInteger waiters = new AtomicInteger();
    private final Waiting waiting;
    private int holds;

    public InstanceLock(Waiting waiting) {
        this.waiting = waiting;
    }

    public void lock(Strand strand) {
        tryLock(strand, Waiting.FOR_EVER);
    }

    /** Says whether it got the lock in time. An interrupt does not end the wait, and is kept. */
    public boolean tryLock(Strand strand, long timeoutNanos) {
        if (isHeldBy(strand)
                || (waiters.get() == 0 && owner.compareAndSet(null, strand))
                || await(strand, timeoutNanos)) {
            holds++;
            return true;
        }
        return false;
    }

    public void unlock() {
        if (--holds == 0) {
            owner.set(null);
            if (waiters.get() > 0) {
                wakeOne();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isHeldBy(Strand strand) {
        return owner.get() == strand;
    }

    /** Ends a guarded call: gives up the lock, and leaves the gate. */
    @Override
    public void exit() {
        Strand strand = requireNonNull(owner.get());
        unlock();
        strand.exit();
    }

    /** A waiter is counted before it tries, so whoever unlocks sees the count or the waiter sees the lock free. */
    private synchronized boolean await(Strand strand, long timeoutNanos) {
        long start = waiting.nanoTime();
        boolean behindOthers = waiters.getAndIncrement() > 0;
        boolean interrupted = false;
        try {
            while (behindOthers || !owner.compareAndSet(null, strand)) {
                long left = timeoutNanos - (waiting.nanoTime() - start);
                if (left <= 0) {
                    // It may have been woken in another's place.
                    waiting.wakeOne(this);
                    return false;
                }
                try {
                    waiting.await(this, left);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                behindOthers = false;
            }
            return true;
        } finally {
            waiters.decrementAndGet();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void wakeOne() {
        waiting.wakeOne(this);
    }
}
