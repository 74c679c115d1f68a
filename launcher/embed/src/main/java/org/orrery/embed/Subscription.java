package org.orrery.embed;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.orrery.launch.Operations;
import org.orrery.launch.Simulation;
import org.orrery.launch.SystemEvent;

/** Hands a system's events to one listener, on a thread of its own. It reads the logger's history, so it never holds the system up. */
public final class Subscription implements AutoCloseable {

    private static final long LOOK_MILLIS = 10;
    private static final long FAREWELL_MILLIS = 1_000;

    private final LongFunction<Operations.Events> history;
    private final Consumer<? super SystemEvent> listener;
    private final Thread thread = new Thread(this::run, "orrery-listener");
    private final CountDownLatch closing = new CountDownLatch(1);
    private final AtomicLong missed = new AtomicLong();
    /** It stands in for the thread in a simulation, whose run a second reader would make unrepeatable. */
    private final Optional<Simulation.Observation> observation;

    private volatile @Nullable Thread observer;
    private volatile boolean abandoned;
    private long position;

    Subscription(
            LongFunction<Operations.Events> history,
            Consumer<? super SystemEvent> listener,
            Optional<Simulation> simulation) {
        this.history = history;
        this.listener = listener;
        observation = simulation.map(present -> present.observe(this::look));
        if (observation.isEmpty()) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** How many events left the history before the listener was ready for them. */
    public long missed() {
        return missed.get();
    }

    /** Ends once the listener has had what has been logged so far. One that takes over a second for that is interrupted. */
    @Override
    public void close() {
        closing.countDown();
        observation.ifPresent(Simulation.Observation::close);
        if (isOnItsThread()) {
            abandoned = true;
            return;
        } else if (observation.isPresent()) {
            if (observer == null) {
                look();
            }
            abandoned = true;
            return;
        }
        try {
            thread.join(FAREWELL_MILLIS);
            abandoned = true;
            thread.interrupt();
            thread.join(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            abandoned = true;
            Thread.currentThread().interrupt();
        }
    }

    boolean isOnItsThread() {
        return Thread.currentThread().equals(thread) || Thread.currentThread().equals(observer);
    }

    boolean hasEnded() {
        return observation.isPresent() ? abandoned : !thread.isAlive();
    }

    private void look() {
        observer = Thread.currentThread();
        try {
            catchUp();
        } finally {
            observer = null;
        }
    }

    private void run() {
        boolean last = false;
        while (!last && !abandoned) {
            try {
                last = closing.await(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException byTheListenerOrTheClose) {
                continue;
            }
            catchUp();
        }
    }

    private void catchUp() {
        while (!abandoned) {
            Operations.Events batch;
            try {
                batch = history.apply(position);
            } catch (IllegalStateException loggerStopped) {
                // Either it comes back, or the system is stopping and this subscription with it.
                return;
            }
            position = batch.next();
            missed.addAndGet(batch.missed());
            if (batch.events().isEmpty()) {
                return;
            }
            batch.events().forEach(this::deliver);
        }
    }

    private void deliver(SystemEvent event) {
        try {
            if (!abandoned) {
                listener.accept(event);
            }
        } catch (RuntimeException | AssertionError e) {
            Thread own = Thread.currentThread();
            own.getUncaughtExceptionHandler().uncaughtException(own, e);
        }
    }
}
