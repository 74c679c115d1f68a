package org.orrery.launcher;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The thread that follows up on swaps: it ends a trial that has failed or run out of time, and looks out for old code that is not collected. */
final class Aftercare {
    private static final long REVIEW_NANOS = 1_000_000_000;
    private static final long STOP_MILLIS = 100;

    /** A rollback that is refused, as when a handler is stuck, is tried again ever less often, down to this. */
    private static final int MOST_REVIEWS_BETWEEN_TRIES = 64;

    private final BooleanSupplier rollBackIfFailed;
    private final BooleanSupplier overdue;
    private final Bulletin bulletin;
    private final RetiredLoaders retired = new RetiredLoaders();
    private final AtomicBoolean faulted = new AtomicBoolean();
    private final Thread thread = new Thread(this::run, "orrery-aftercare");
    private volatile boolean stopped;
    private int leaked;

    Aftercare(BooleanSupplier rollBackIfFailed, BooleanSupplier overdue, Bulletin bulletin) {
        this.overdue = overdue;
        this.rollBackIfFailed = rollBackIfFailed;
        this.bulletin = bulletin;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Says that a handler has thrown. It never blocks. */
    void wake() {
        faulted.set(true);
        LockSupport.unpark(thread);
    }

    void expectCollection(String label, ClassLoader loader) {
        retired.add(label, loader);
    }

    boolean hasStopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
        wake();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        int backOff = 1;
        int untilRetry = -1;
        while (!stopped) {
            boolean fault = awaitFault() || (untilRetry < 0 && overdue.getAsBoolean());
            if (!stopped && (fault || (untilRetry > 0 && --untilRetry == 0))) {
                boolean settled = settle();
                untilRetry = settled ? -1 : backOff;
                backOff = settled ? 1 : Math.min(2 * backOff, MOST_REVIEWS_BETWEEN_TRIES);
            }
            review();
        }
    }

    /** No other thread ends a failed trial, so this one has to outlive whatever a rollback throws. */
    private boolean settle() {
        try {
            return rollBackIfFailed.getAsBoolean();
        } catch (RuntimeException | Error fault) {
            bulletin.refused("rollback", "it failed with " + fault);
            return false;
        }
    }

    private boolean awaitFault() {
        if (!faulted.get()) {
            LockSupport.parkNanos(REVIEW_NANOS);
        }
        return faulted.getAndSet(false);
    }

    private void review() {
        List<String> labels = retired.isEmpty() ? List.of() : retired.review();
        int count = retired.leaked();
        for (int i = 0; i < labels.size(); i++) {
            bulletin.notCollected(labels.get(i));
        }
        if (count != leaked) {
            leaked = count;
            bulletin.leaked(count);
        }
    }
}
