package org.orrery.runtime.gate;

import java.util.List;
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

    enum State {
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
    private final int[] alone = {id};
    private final Waiting waiting;
    private volatile State state = State.CLOSED;

    /** This gate and those that are paused with it. A thread that is inside one of them may enter the others. */
    private volatile int[] company = alone;

    private int held;

    /** Those of the held threads that bring a call. */
    private int calls;

    public Gate(Waiting waiting) {
        this.waiting = waiting;
    }

    /**
     * Waits while the gate is paused. The strand must not be {@link Strand#isTooDeep too deep}.
     *
     * @return whether the strand is now inside, and so has to {@link Strand#exit}
     */
    public boolean enter(Strand strand) {
        strand.push(id);
        return state == State.OPEN || enterShut(strand, 1);
    }

    /** The same, for a thread that comes to serve the instance's queue or alarm, and so is no call that waits. */
    public boolean enterToServe(Strand strand) {
        strand.push(id);
        return state == State.OPEN || enterShut(strand, 0);
    }

    /** Runs a task inside whatever the state, for the thread that has shut the gate. */
    public void runAsKeeper(Runnable task) {
        Strand strand = Strand.current();
        strand.push(id);
        try {
            task.run();
        } finally {
            strand.exit();
        }
    }

    public boolean isClosed() {
        return state == State.CLOSED;
    }

    public void open() {
        become(State.OPEN, alone);
    }

    /** Turns callers away from now on, and says whether those inside left in time. */
    public boolean close(Patience patience, long timeoutNanos) {
        become(State.CLOSED, alone);
        return patience.await(this::isEmpty, timeoutNanos);
    }

    /** Whether no other thread is inside. That stays true only while the gate is shut. */
    public boolean isEmpty() {
        return !Strand.anyOtherInside(alone);
    }

    /** The threads that are inside now. */
    public List<Thread> callers() {
        return Strand.threadsInside(alone);
    }

    int id() {
        return id;
    }

    /**
     * Takes the state of a {@link Pause}, unless it has been closed.
     *
     * @return how many callers were waiting
     */
    synchronized int follow(State next, int[] paused) {
        if (state != State.CLOSED) {
            become(next, next == State.OPEN ? alone : paused);
        }
        return calls;
    }

    private boolean enterShut(Strand strand, int brought) {
        boolean nested = strand.depth() > 1;
        while (true) {
            strand.exit();
            int[] gates = company;
            boolean belongs = strand.isInside(gates);
            if (!belongs && !awaitOpening(nested, brought)) {
                return false;
            }
            strand.push(id);
            // A later pause, in other company, may have found the gate empty just before the push.
            if (belongs ? gates == company : admits(nested)) {
                return true;
            }
        }
    }

    private boolean admits(boolean nested) {
        State now = state;
        return now == State.OPEN || (nested && now == State.YIELDING);
    }

    private synchronized boolean awaitOpening(boolean nested, int brought) {
        boolean interrupted = false;
        held++;
        calls += brought;
        while (state != State.CLOSED && !admits(nested)) {
            try {
                waiting.await(this, Waiting.FOR_EVER);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        held--;
        calls -= brought;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return state != State.CLOSED;
    }

    private synchronized void become(State next, int[] gates) {
        company = gates;
        state = next;
        if (held > 0) {
            waiting.wakeAll(this);
        }
    }
}
