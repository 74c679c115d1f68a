package org.orrery.launcher;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Worker;

/** The thread that follows up on swaps: it ends a trial that has failed or run out of time, and looks out for old code that is not collected. */
final class Aftercare implements Duty {
    private static final long REVIEW_NANOS = 1_000_000_000;
    private static final long STOP_NANOS = 100_000_000;

    /** A rollback that is refused, as when a handler is stuck, is tried again ever less often, down to this. */
    private static final int MOST_REVIEWS_BETWEEN_TRIES = 64;

    private final Platform platform;
    private final BooleanSupplier rollBackIfFailed;
    private final BooleanSupplier overdue;
    private final Bulletin bulletin;
    private final RetiredLoaders retired = new RetiredLoaders();
    private final AtomicBoolean faulted = new AtomicBoolean();
    private final Worker worker;

    private volatile boolean stopped;
    private long nextReview;
    private int backOff = 1;
    private int untilRetry = -1;
    private int leaked;

    Aftercare(Platform platform, BooleanSupplier rollBackIfFailed, BooleanSupplier overdue, Bulletin bulletin) {
        this.platform = platform;
        this.overdue = overdue;
        this.rollBackIfFailed = rollBackIfFailed;
        this.bulletin = bulletin;
        nextReview = platform.nanoTime() + REVIEW_NANOS;
        worker = platform.worker("aftercare", this);
    }

    void start() {
        worker.start();
    }

    /** Says that a handler has thrown. It never blocks. */
    void wake() {
        faulted.set(true);
        worker.wake();
    }

    void expectCollection(String label, ClassLoader loader) {
        retired.add(label, loader);
    }

    boolean hasStopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
        worker.stop(STOP_NANOS);
    }

    @Override
    public long idleNanos() {
        return stopped ? INDEFINITELY : faulted.get() ? 0 : nextReview - platform.nanoTime();
    }

    @Override
    public boolean step() {
        if (idleNanos() > 0) {
            return false;
        }
        boolean fault = faulted.getAndSet(false) || (untilRetry < 0 && overdue.getAsBoolean());
        if (fault || (untilRetry > 0 && --untilRetry == 0)) {
            boolean settled = settle();
            untilRetry = settled ? -1 : backOff;
            backOff = settled ? 1 : Math.min(2 * backOff, MOST_REVIEWS_BETWEEN_TRIES);
        }
        review();
        nextReview = platform.nanoTime() + REVIEW_NANOS;
        return true;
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
