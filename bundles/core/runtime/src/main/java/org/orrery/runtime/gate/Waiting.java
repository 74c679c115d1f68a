package org.orrery.runtime.gate;

import java.util.concurrent.TimeUnit;

/**
 * How a thread waits on a monitor. A simulation has to know of each wait, so that it can run another thread meanwhile. The
 * caller holds the monitor.
 */
public interface Waiting {
    /** The time limit of a wait that has none. */
    long FOR_EVER = Long.MAX_VALUE;

    /** By the JVM's own means, in real time. */
    Waiting REAL = new Waiting() {
        @Override
        public long nanoTime() {
            return System.nanoTime();
        }

        @Override
        @SuppressWarnings("WaitNotInLoop") // The callers loop.
        public void await(Object monitor, long timeoutNanos) throws InterruptedException {
            if (timeoutNanos == FOR_EVER) {
                monitor.wait();
            } else {
                TimeUnit.NANOSECONDS.timedWait(monitor, timeoutNanos);
            }
        }

        @Override
        public void wakeOne(Object monitor) {
            monitor.notify();
        }

        @Override
        public void wakeAll(Object monitor) {
            monitor.notifyAll();
        }
    };

    /** The clock of the time limits. */
    long nanoTime();

    /** As {@link Object#wait}, and so it may end early. */
    void await(Object monitor, long timeoutNanos) throws InterruptedException;

    void wakeOne(Object monitor);

    void wakeAll(Object monitor);
}
