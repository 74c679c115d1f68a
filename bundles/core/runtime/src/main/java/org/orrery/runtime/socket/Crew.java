package org.orrery.runtime.socket;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads and channels of a transport, or of one connection, which end together.
 *
 * <p>The threads block in their channels. A selector would need fewer, but it boxes each file descriptor above 127 that
 * becomes ready.
 */
final class Crew {
    /** How long to wait before dialling again, or after a failure that may well repeat. */
    static final long RETRY_MILLIS = 1000;

    /** A thread's work, which an interrupt ends. */
    interface Task {
        void run() throws InterruptedException;
    }

    private final List<Thread> threads = new ArrayList<>();
    private boolean dismissed;

    synchronized void start(String name, Task task) {
        if (!dismissed) {
            Thread thread = new Thread(() -> runUntilInterrupted(task), "orrery-" + name);
            thread.setDaemon(true);
            // It must not keep the loader of whichever bundle happened to start it.
            thread.setContextClassLoader(null);
            threads.add(thread);
            thread.start();
        }
    }

    /** Interrupts the threads, which closes any channel that one is blocked in, and waits so long at most for them. */
    void dismiss(long timeoutNanos) {
        synchronized (this) {
            dismissed = true;
        }
        threads.forEach(Thread::interrupt);
        long start = System.nanoTime();
        boolean interrupted = Thread.interrupted();
        for (Thread thread : threads) {
            try {
                TimeUnit.NANOSECONDS.timedJoin(thread, timeoutNanos - (System.nanoTime() - start));
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    static void close(@Nullable Closeable channel) {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException closedAllTheSame) {
            // The descriptor is released whatever the system says.
        }
    }

    private static void runUntilInterrupted(Task task) {
        try {
            task.run();
        } catch (InterruptedException dismissed) {
            // That is how it is told to end.
        }
    }
}
