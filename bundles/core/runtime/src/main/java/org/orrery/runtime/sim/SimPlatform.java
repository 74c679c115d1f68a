package org.orrery.runtime.sim;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.packed.SysTime;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.gate.Waiting;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.runtime.platform.Surroundings;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/**
 * A machine on a virtual clock. Its workers take turns, a step each, in an order that the seed decides. A step takes no time
 * unless it waits, and the clock goes from one deadline straight to the next.
 *
 * <p>Until it is given a {@linkplain #setPace pace}, it runs only while a thread from outside waits: in {@link #advance}, in
 * {@link #await}, or for a lock or a queue of the system. With one such thread, a seed always gives the same run.
 */
public final class SimPlatform implements Platform, AutoCloseable {
    private static final long STALL_NANOS = 1_000_000_000;
    private static final Duration STUCK_AFTER = Duration.ofSeconds(30);
    private static final Memory MEMORY = new SteppedPlatform.Figures(32L << 20, 256L << 20, 0, 0);

    private final Scheduler scheduler;
    private final Surroundings surroundings;
    private final Waiting waiting = new VirtualWaiting();
    private final SimulatedLinks links = new SimulatedLinks(this);
    private final boolean realLinks;
    private volatile long startTime;

    /**
     * Closing it leaves its surroundings open.
     *
     * @param startTime the time of day at its start, as a {@code Sys_Time}
     * @param realLinks whether sockets are those of the surroundings, or else {@linkplain #links simulated}
     */
    public SimPlatform(long seed, long startTime, Surroundings surroundings, boolean realLinks) {
        this(seed, startTime, surroundings, realLinks, STUCK_AFTER);
    }

    SimPlatform(long seed, long startTime, Surroundings surroundings, boolean realLinks, Duration stuckAfter) {
        scheduler = new Scheduler(seed, stuckAfter.toMillis());
        this.startTime = startTime;
        this.surroundings = surroundings;
        this.realLinks = realLinks;
    }

    /** Lets time pass at once, whatever the pace, and returns when all that is due by then has been done. */
    public void advance(long nanos) {
        block(Wait.Kind.LEAP, nanos);
        requireSound();
    }

    /** Keeps the calling thread busy, as a slow handler does. Others run meanwhile, even if it is for no time at all. */
    public void spend(long nanos) {
        Actor actor = scheduler.current();
        if (actor != null) {
            actor.cpuNanos += nanos;
        }
        block(Wait.Kind.SLEEP, nanos);
    }

    /** How long it is until anything is due, or {@link Duty#INDEFINITELY}. */
    public long nanosUntilNext() {
        long next = scheduler.nextDeadline();
        return next == Agenda.NEVER ? Duty.INDEFINITELY : next - nanoTime();
    }

    /**
     * From now on it runs by itself, at so many times real time. At 0 the clock stands still, and what is due is still done.
     */
    public void setPace(double ratio) {
        if (!(ratio >= 0) || Double.isInfinite(ratio)) {
            throw new IllegalArgumentException("a pace of " + ratio + " is not a number from 0 up");
        }
        scheduler.setPace(ratio);
    }

    public OptionalDouble pace() {
        return scheduler.pace();
    }

    /**
     * A worker that is stepped whenever the system has come to rest, and every few hundred steps if it never does. One that
     * only looks leaves the run as it would have been without it.
     */
    public Worker observer(String name, BooleanSupplier step) {
        return new SimWorker(new Actor(name, Duty.polled(step), true));
    }

    /** Runs a check after each step, on the step's thread. It must not wait. What it throws ends the simulation. */
    public void afterEachStep(Runnable check) {
        scheduler.afterEachStep(check);
    }

    /** Steps the time of day, either way. */
    public void stepHostTime(long nanos) {
        long stepped = startTime + Long.signum(nanos) * SysTime.fromNanos(Math.abs(nanos));
        startTime = stepped;
    }

    public long steps() {
        return scheduler.steps();
    }

    /** Throws if a step has failed or is stuck. Nothing runs after that, and every time limit runs out at once. */
    public void requireSound() {
        scheduler.failure().ifPresent(failure -> {
            throw failure;
        });
    }

    public SimulatedLinks links() {
        return links;
    }

    @Override
    public long nanoTime() {
        return scheduler.now();
    }

    @Override
    public long hostTime() {
        return startTime + SysTime.fromNanos(nanoTime());
    }

    @Override
    public long cpuNanos() {
        Actor actor = scheduler.current();
        return actor == null ? 0 : actor.cpuNanos;
    }

    @Override
    public Worker worker(String name, Duty duty) {
        return new SimWorker(new Actor(name, duty, false));
    }

    @Override
    public boolean isThreaded() {
        return true;
    }

    @Override
    public long stallNanos() {
        return STALL_NANOS;
    }

    @Override
    public Waiting waiting() {
        return waiting;
    }

    @Override
    public boolean await(BooleanSupplier condition, long timeoutNanos) {
        long start = nanoTime();
        scheduler.noteProgress();
        while (!condition.getAsBoolean()) {
            long left = timeoutNanos == Waiting.FOR_EVER ? timeoutNanos : timeoutNanos - (nanoTime() - start);
            if (left <= 0 || !block(Wait.Kind.POLL, left)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void spawn(String name, Runnable task) {
        once(name, task);
    }

    @Override
    public boolean runWithin(String name, Runnable task, long timeoutNanos) {
        Actor actor = once(name, task);
        return await(() -> scheduler.hasEnded(actor), timeoutNanos);
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return surroundings.log(fileName, maxBytes);
    }

    @Override
    public TextLog console() {
        return surroundings.console();
    }

    @Override
    public Storage storage() {
        return surroundings.storage();
    }

    @Override
    public Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException {
        return realLinks ? surroundings.transport(name, spec, conduit) : links.open(name, spec, conduit);
    }

    @Override
    public Memory memory() {
        return MEMORY;
    }

    @Override
    public void close() {
        scheduler.close();
    }

    /** Has the observers look again, as something has changed that no step knows of. */
    void noteProgress() {
        scheduler.noteProgress();
    }

    private Actor once(String name, Runnable task) {
        Actor actor = new Actor(
                name,
                Duty.polled(() -> {
                    try {
                        task.run();
                    } finally {
                        scheduler.stop(requireNonNull(scheduler.current()));
                    }
                    return true;
                }),
                false);
        scheduler.start(actor);
        return actor;
    }

    /** Says whether it was not interrupted. An interrupt is kept. */
    private boolean block(Wait.Kind kind, long nanos) {
        try {
            scheduler.block(kind, new Object(), nanos);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private final class SimWorker implements Worker {
        private final Actor actor;
        private volatile boolean started;

        SimWorker(Actor actor) {
            this.actor = actor;
        }

        @Override
        public void start() {
            scheduler.start(actor);
            started = true;
        }

        @Override
        public void wake() {
            if (started && !actor.observes) {
                scheduler.wake(actor);
            }
        }

        @Override
        public long cpuNanos() {
            return actor.cpuNanos;
        }

        @Override
        public boolean stop(long timeoutNanos) {
            scheduler.stop(actor);
            return await(() -> scheduler.hasEnded(actor), timeoutNanos);
        }
    }

    private final class VirtualWaiting implements Waiting {
        @Override
        public long nanoTime() {
            return scheduler.now();
        }

        @Override
        public void await(Object monitor, long timeoutNanos) throws InterruptedException {
            scheduler.block(Wait.Kind.SIGNAL, monitor, timeoutNanos);
        }

        @Override
        public void wakeOne(Object monitor) {
            scheduler.signal(monitor, false);
        }

        @Override
        public void wakeAll(Object monitor) {
            scheduler.signal(monitor, true);
        }
    }
}
