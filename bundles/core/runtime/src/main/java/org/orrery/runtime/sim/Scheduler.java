package org.orrery.runtime.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.gate.StrandThread;

/**
 * Runs the steps that the {@link Agenda} chooses, one at a time.
 *
 * <p>One real thread, a <em>carrier</em>, runs every step until one has to wait. Java 17 cannot put a stack aside, so that
 * carrier stays with its step and a spare one takes over. Exactly one has the baton at any time.
 *
 * <p>With no pace, steps run only while an outsider waits. A single outsider and the system thus take turns, and the run
 * depends on the seed alone.
 */
final class Scheduler {
    /** With a pace, real threads may bring a condition about, so conditions are looked at so often in real time. */
    private static final long LOOK_AGAIN_NANOS = 20_000_000;

    private static final long UNWIND_MILLIS = 1_000;

    private final Object lock = new Object();
    private final Agenda agenda;
    private final Deque<Carrier> spares = new ArrayDeque<>();
    private final List<Carrier> carriers = new CopyOnWriteArrayList<>();
    private final long stuckAfterMillis;

    private @Nullable Pace pace;
    private boolean dozing;
    private boolean closed;
    private long steps;

    /** The carrier that is in a step and has the baton. */
    private @Nullable Carrier busy;

    private volatile @Nullable RuntimeException failure;
    private volatile Runnable afterEachStep = () -> {};

    Scheduler(long seed, long stuckAfterMillis) {
        agenda = new Agenda(seed);
        this.stuckAfterMillis = stuckAfterMillis;
        synchronized (lock) {
            passBaton();
        }
    }

    long now() {
        return agenda.now();
    }

    long steps() {
        synchronized (lock) {
            return steps;
        }
    }

    /** Null on a thread that is not the simulation's. */
    @Nullable
    Actor current() {
        Carrier carrier = own();
        return carrier == null ? null : carrier.actor;
    }

    Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    void afterEachStep(Runnable check) {
        afterEachStep = check;
    }

    void setPace(double ratio) {
        synchronized (lock) {
            pace = new Pace(ratio, now());
            rouse();
        }
    }

    OptionalDouble pace() {
        synchronized (lock) {
            return pace == null ? OptionalDouble.empty() : OptionalDouble.of(pace.ratio());
        }
    }

    long nextDeadline() {
        synchronized (lock) {
            return agenda.nextDeadline();
        }
    }

    void start(Actor actor) {
        synchronized (lock) {
            if (!closed) {
                agenda.add(actor);
                rouse();
            }
        }
    }

    void wake(Actor actor) {
        synchronized (lock) {
            agenda.wake(actor);
            rouse();
        }
    }

    void stop(Actor actor) {
        synchronized (lock) {
            agenda.stop(actor);
        }
    }

    boolean hasEnded(Actor actor) {
        synchronized (lock) {
            return actor.state == Actor.State.ENDED;
        }
    }

    void signal(Object monitor, boolean all) {
        synchronized (lock) {
            agenda.signal(monitor, all);
            rouse();
        }
    }

    /** Says that the caller has changed something that another may be waiting for. */
    void noteProgress() {
        synchronized (lock) {
            agenda.noteProgress();
            rouse();
        }
    }

    /** Stops the calling thread, and lets the others run meanwhile. Only an outsider can be interrupted. */
    void block(Wait.Kind kind, Object monitor, long timeoutNanos) throws InterruptedException {
        Actor actor = current();
        Wait wait;
        synchronized (lock) {
            if (closed || (actor == null && failure != null)) {
                giveUp(actor, timeoutNanos);
                return;
            }
            if (kind != Wait.Kind.POLL) {
                agenda.noteProgress();
            }
            wait = new Wait(kind, monitor, agenda.deadlineAfter(timeoutNanos), actor, agenda.progress());
            agenda.block(wait);
            if (actor == null) {
                rouse();
            } else {
                passBaton();
            }
        }
        if (actor == null) {
            watch(wait);
        } else {
            sitOut(wait);
        }
    }

    /** Ends every thread. A step that is blocked is unwound by an {@link Error}, one at a time. */
    void close() {
        List<Wait> left;
        synchronized (lock) {
            closed = true;
            left = agenda.clear();
            spares.forEach(spare -> spare.baton.release());
            rouse();
        }
        for (Wait wait : left) {
            wait.end();
            if (wait.actor != null) {
                join(wait.thread);
            }
        }
        carriers.forEach(carrier -> join(carrier.thread));
    }

    /** Once nothing can run any more, every time limit runs out at once, so that the system can still be stopped. */
    private void giveUp(@Nullable Actor actor, long timeoutNanos) {
        long deadline = agenda.deadlineAfter(timeoutNanos);
        if (actor != null) {
            throw new Ended();
        } else if (deadline == Agenda.NEVER) {
            throw failure().orElseGet(() -> new IllegalStateException("the simulation has ended"));
        }
        agenda.restUntil(deadline);
    }

    private void sitOut(Wait wait) {
        boolean interrupted = false;
        for (boolean over = false; !over; ) {
            try {
                over = wait.sitOut(0);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        synchronized (lock) {
            if (closed) {
                throw new Ended();
            }
            busy = own();
        }
    }

    private void watch(Wait wait) throws InterruptedException {
        Vigil vigil = new Vigil(stuckAfterMillis);
        try {
            while (failure == null && !wait.sitOut(Vigil.LOOK_MILLIS)) {
                synchronized (lock) {
                    Actor running = busy == null ? null : busy.actor;
                    if (busy != null && running != null) {
                        vigil.look(steps, running, busy.thread).ifPresent(stuck -> failure = stuck);
                    }
                }
            }
        } finally {
            synchronized (lock) {
                agenda.cancel(wait);
            }
        }
    }

    private @Nullable Carrier own() {
        for (int i = 0; i < carriers.size(); i++) {
            if (carriers.get(i).thread.equals(Thread.currentThread())) {
                return carriers.get(i);
            }
        }
        return null;
    }

    private void passBaton() {
        busy = null;
        Carrier spare = spares.poll();
        if (spare == null) {
            spare = new Carrier();
            carriers.add(spare);
            spare.thread.start();
        }
        spare.baton.release();
    }

    private void rouse() {
        if (dozing) {
            lock.notifyAll();
        }
    }

    /** What to do next, or null at the end. The caller holds the lock. */
    private @Nullable Object next() {
        while (!closed) {
            Pace present = pace;
            if (failure != null || (present == null && !agenda.hasOutsider(false))) {
                doze(Long.MAX_VALUE);
                continue;
            }
            Object next = agenda.take();
            if (next != null) {
                return next;
            }
            long deadline = agenda.nextDeadline();
            if (present != null && !agenda.hasOutsider(true)) {
                keepPace(present, deadline);
            } else if (deadline == Agenda.NEVER) {
                doze(Long.MAX_VALUE);
            } else {
                agenda.restUntil(deadline);
                if (present != null) {
                    present.restartAt(deadline);
                }
            }
        }
        return null;
    }

    private void keepPace(Pace present, long deadline) {
        long limit = present.limit(now());
        if (limit < deadline) {
            doze(Math.min(LOOK_AGAIN_NANOS, present.realNanos(deadline - limit)));
            agenda.noteProgress();
            // A pause that came meanwhile must find the clock where it was.
            limit = present.equals(pace) ? present.limit(now()) : now();
        }
        agenda.restUntil(Math.min(limit, agenda.nextDeadline()));
    }

    private void doze(long realNanos) {
        dozing = true;
        try {
            TimeUnit.NANOSECONDS.timedWait(lock, realNanos);
        } catch (InterruptedException byAHandler) {
            // Only the close ends a carrier.
        } finally {
            dozing = false;
        }
    }

    private void join(Thread thread) {
        try {
            if (!thread.equals(Thread.currentThread())) {
                thread.join(failure == null ? UNWIND_MILLIS : 1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Unwinds a step that was blocked when the simulation ended. */
    private static final class Ended extends Error {
        private static final long serialVersionUID = 1L;

        Ended() {
            super("the simulation has ended", null, false, false);
        }
    }

    private final class Carrier {
        final StrandThread thread = new StrandThread("simulation", this::run);
        final Semaphore baton = new Semaphore(0);

        volatile @Nullable Actor actor;

        private void run() {
            baton.acquireUninterruptibly();
            while (true) {
                Object next;
                synchronized (lock) {
                    next = next();
                    if (next instanceof Actor) {
                        steps++;
                        busy = this;
                    } else if (next instanceof Wait wait && wait.actor != null) {
                        spares.push(this);
                    }
                }
                if (next instanceof Actor chosen) {
                    step(chosen);
                } else if (next instanceof Wait wait) {
                    wait.end();
                    if (wait.actor != null) {
                        baton.acquireUninterruptibly();
                    }
                } else {
                    return;
                }
            }
        }

        private void step(Actor chosen) {
            actor = chosen;
            chosen.mount(thread);
            chosen.cpuNanos += Agenda.STEP_NANOS;
            boolean worked = false;
            long idleNanos = Long.MAX_VALUE;
            try {
                worked = chosen.duty.step();
                Thread.interrupted();
                chosen.woken = false;
                idleNanos = chosen.duty.idleNanos();
                afterEachStep.run();
            } catch (Ended unwound) {
                // The loop ends next.
            } catch (RuntimeException | Error fault) {
                failure = new IllegalStateException("a step of " + chosen.name + " failed: " + fault, fault);
            }
            synchronized (lock) {
                busy = null;
                if (!closed) {
                    agenda.finishStep(chosen, worked, idleNanos);
                }
            }
        }
    }
}
