package org.orrery.runtime.gate;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.orrery.runtime.gate.Gate.State;

/**
 * Holds several gates shut at a moment when no thread is inside any of them. A thread that is inside one may still enter
 * the others, so instances that call each other cannot keep each other from emptying.
 *
 * <p>One thread begins it. Any may end it.
 */
public final class Pause {
    /** How long to look for a quiet moment before any caller is held, so that a slow handler delays no other. */
    private static final long QUIET_NANOS = 20_000_000;

    private static final long FIRST_ATTEMPT_NANOS = 1_000_000;
    private static final long LONGEST_ATTEMPT_NANOS = 32_000_000;
    private static final int ATTEMPTS_BETWEEN_OPENINGS = 4;

    /** Most handlers end sooner than a thread could park and wake. */
    private static final int SPINS = 200;

    private final Gate[] gates;
    private final int[] ids;
    private final LongSupplier nanoTime;
    private final BooleanSupplier isEmpty;

    private State state = State.OPEN;
    private boolean ended;
    private long shutAt;
    private long longestNanos;
    private int held;

    public Pause(List<Gate> gates, LongSupplier nanoTime) {
        this(gates, List.of(), nanoTime);
    }

    /** A thread may also come from inside the gates of an {@code outer} pause, which must begin first and end last. */
    public Pause(List<Gate> gates, List<Gate> outer, LongSupplier nanoTime) {
        this.gates = gates.toArray(Gate[]::new);
        this.nanoTime = nanoTime;
        int[] all = Stream.concat(gates.stream(), outer.stream())
                .mapToInt(Gate::id)
                .sorted()
                .toArray();
        ids = all;
        isEmpty = () -> !Strand.anyOtherInside(all);
    }

    /**
     * Makes callers wait, and waits until none is inside.
     *
     * <p>A caller that comes from inside another instance may hold a lock which one in here needs. So whenever an attempt
     * has taken long, such callers are let through for a moment, and the next attempt is given longer. Now and then all
     * are, as one in here may be waiting for room in a queue whose thread is held.
     *
     * @return false, with the gates open again, if they did not empty in time
     */
    public boolean begin(Gate.Patience patience, long timeoutNanos) {
        long start = nanoTime.getAsLong();
        patience.await(isEmpty, Math.min(QUIET_NANOS, timeoutNanos));
        long attemptNanos = FIRST_ATTEMPT_NANOS;
        for (int attempt = 1; become(State.PAUSED); attempt++) {
            if (emptiesAtOnce() || patience.await(isEmpty, attemptNanos)) {
                return true;
            } else if (nanoTime.getAsLong() - start >= timeoutNanos) {
                break;
            }
            become(attempt % ATTEMPTS_BETWEEN_OPENINGS == 0 ? State.OPEN : State.YIELDING);
            patience.await(isEmpty, FIRST_ATTEMPT_NANOS);
            attemptNanos = Math.min(2 * attemptNanos, LONGEST_ATTEMPT_NANOS);
        }
        end();
        return false;
    }

    /** Opens the gates for good. */
    public synchronized void end() {
        become(State.OPEN);
        ended = true;
    }

    /** The longest that the gates were shut at a stretch. */
    public synchronized long nanos() {
        return longestNanos;
    }

    /** How many callers were waiting when the gates opened. */
    public synchronized int held() {
        return held;
    }

    private boolean emptiesAtOnce() {
        for (int spin = 0; spin < SPINS; spin++) {
            if (isEmpty.getAsBoolean()) {
                return true;
            }
            Thread.onSpinWait();
        }
        return false;
    }

    private synchronized boolean become(State next) {
        if (ended) {
            return false;
        }
        if (state == State.OPEN) {
            shutAt = nanoTime.getAsLong();
        }
        held = 0;
        for (Gate gate : gates) {
            held += gate.follow(next, ids);
        }
        longestNanos = Math.max(longestNanos, nanoTime.getAsLong() - shutAt);
        state = next;
        return true;
    }
}
