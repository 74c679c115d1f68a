package org.orrery.runtime.gate;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The way into an instance. Any number of threads may be inside, and a thread that is inside may always enter again.
 *
 * <p>A caller writes its entry and then reads the state; whoever shuts the gate writes the state and then reads the
 * entries. Both are volatile, so at least one sees the other. One thread at a time opens, pauses and closes a gate.
 */
public final class Gate {
    private static final AtomicInteger IDS = new AtomicInteger();
    private static final long FIRST_ATTEMPT_NANOS = 1_000_000;
    private static final long LONGEST_ATTEMPT_NANOS = 32_000_000;

    private enum State {
        OPEN,
        PAUSED,
        /** Paused, except to callers that are inside another instance. */
        YIELDING,
        CLOSED
    }

    /** How to wait for a condition, for so many nanoseconds at most. */
    public interface Patience {
        boolean await(BooleanSupplier condition, long timeoutNanos);
    }

    private final int id = IDS.incrementAndGet();
    private volatile State state = State.CLOSED;

    /**
     * Waits while the gate is paused. The strand must not be {@link Strand#isTooDeep too deep}.
     *
     * @return whether the strand is now inside, and so has to {@link Strand#exit}
     */
    public boolean enter(Strand strand) {
        strand.push(id);
        return state == State.OPEN || enterShut(strand);
    }

    /** Enters whatever the state, for the thread that has shut the gate. */
    public void enterAsKeeper(Strand strand) {
        strand.push(id);
    }

    public boolean isClosed() {
        return state == State.CLOSED;
    }

    public void open() {
        become(State.OPEN);
    }

    /**
     * Makes callers wait, and waits until none is inside.
     *
     * <p>A caller that comes from inside another instance may hold a lock which one in here needs. So whenever an attempt has
     * taken long, such callers are let through for a moment, and the next attempt is given longer.
     *
     * @return false, with the gate open again, if it did not empty in time
     */
    public boolean pause(Patience patience, long timeoutNanos) {
        long left = timeoutNanos;
        for (long attempt = FIRST_ATTEMPT_NANOS; left > 0; attempt = Math.min(2 * attempt, LONGEST_ATTEMPT_NANOS)) {
            become(State.PAUSED);
            if (patience.await(this::isEmpty, Math.min(attempt, left))) {
                return true;
            }
            become(State.YIELDING);
            patience.await(this::isEmpty, FIRST_ATTEMPT_NANOS);
            left -= attempt + FIRST_ATTEMPT_NANOS;
        }
        open();
        return false;
    }

    /** Turns callers away from now on, and says whether those inside left in time. */
    public boolean close(Patience patience, long timeoutNanos) {
        become(State.CLOSED);
        return patience.await(this::isEmpty, timeoutNanos);
    }

    /** Whether no other thread is inside. That stays true only while the gate is shut. */
    public boolean isEmpty() {
        return !Strand.anyOtherInside(id);
    }

    private boolean enterShut(Strand strand) {
        boolean nested = strand.depth() > 1;
        do {
            strand.exit();
            if (strand.isInside(id)) {
                strand.push(id);
                return true;
            }
            if (!awaitOpening(nested)) {
                return false;
            }
            strand.push(id);
        } while (!admits(nested));
        return true;
    }

    private boolean admits(boolean nested) {
        State now = state;
        return now == State.OPEN || (nested && now == State.YIELDING);
    }

    private synchronized boolean awaitOpening(boolean nested) {
        boolean interrupted = false;
        while (state != State.CLOSED && !admits(nested)) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return state != State.CLOSED;
    }

    private synchronized void become(State next) {
        state = next;
        notifyAll();
    }
}
