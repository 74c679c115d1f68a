package org.orrery.benchmarks;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A thread that calls a component without a break. An outage is the time from the last answer of one object to the first
 * answer of the next, whether the calls between them waited or failed.
 */
final class Onlooker implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;

    private final BlockingQueue<Long> outages = new LinkedBlockingQueue<>();
    private final CountDownLatch answered = new CountDownLatch(1);
    private volatile boolean ending;

    /** Starts calling a handle of type {@code () long}, which tells who has answered, or gives 0 if nobody has. */
    Onlooker(MethodHandle ask) throws InterruptedException {
        Thread thread = new Thread(() -> watch(ask), "onlooker");
        thread.setDaemon(true);
        thread.start();
        if (!answered.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new IllegalStateException("the component does not answer");
        }
    }

    /** Waits for the next object to answer, and gives the outage in nanoseconds. */
    long nextOutage() throws InterruptedException {
        return requireNonNull(outages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "no other object has answered");
    }

    @Override
    public void close() {
        ending = true;
    }

    private void watch(MethodHandle ask) {
        long previous = 0;
        long previousNanos = 0;
        while (!ending) {
            long object = call(ask);
            long now = System.nanoTime();
            if (object != 0) {
                if (previous == 0) {
                    answered.countDown();
                } else if (object != previous) {
                    outages.add(now - previousNanos);
                }
                previous = object;
                previousNanos = now;
            }
        }
    }

    private static long call(MethodHandle ask) {
        try {
            return (long) ask.invokeExact();
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
