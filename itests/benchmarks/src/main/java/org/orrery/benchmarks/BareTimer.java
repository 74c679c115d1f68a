package org.orrery.benchmarks;

import java.util.concurrent.locks.LockSupport;

/** A thread that wakes each millisecond and does nothing else. Its lateness is what the machine and the JVM cost anyone. */
final class BareTimer {
    private static final long PERIOD_NANOS = 1_000_000;

    private final Samples lateness = new Samples();
    private final Thread thread = new Thread(this::run, "bare-timer");
    private volatile boolean ending;

    BareTimer() {
        thread.setDaemon(true);
        thread.start();
    }

    Samples end() throws InterruptedException {
        ending = true;
        thread.join();
        return lateness;
    }

    private void run() {
        for (long deadline = System.nanoTime() + PERIOD_NANOS; !ending; deadline += PERIOD_NANOS) {
            long early = deadline - System.nanoTime();
            while (early > 0) {
                LockSupport.parkNanos(early);
                early = deadline - System.nanoTime();
            }
            lateness.add(-early);
        }
    }
}
