package org.orrery.host;

import java.io.PrintStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.orrery.launch.RunningSystem;

/** Turns a signal into a request to stop, and sees to it that the process ends in time whatever hangs. */
final class Shutdown implements AutoCloseable {
    /** Of the 2 s that are promised, a halting JVM spends up to 0.3 s waiting for threads that are in a system call. */
    private static final long LIMIT_MILLIS = 1_650;

    private final PrintStream err;
    private final int exitCode;
    private final Thread hook = new Thread(this::onSignal, "orrery-signal");
    private final CompletableFuture<RunningSystem> system = new CompletableFuture<>();
    private final AtomicBoolean begun = new AtomicBoolean();
    private final CountDownLatch finished = new CountDownLatch(1);

    /** {@code exitCode} is that of a process which a signal ends. */
    Shutdown(PrintStream err, int exitCode) {
        this.exitCode = exitCode;
        this.err = err;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /**
     * Gives the system that a signal is to stop.
     *
     * @return false if one came while it started
     */
    boolean watch(RunningSystem started) {
        system.complete(started);
        return !begun.get();
    }

    /** Starts the clock, unless a signal has. */
    void begin() {
        if (!begun.getAndSet(true)) {
            daemon(this::haltIfLate, "orrery-stop-limit");
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException hookIsRunning) {
            // It is waiting for the latch.
        }
        finished.countDown();
    }

    private void onSignal() {
        begin();
        Optional.ofNullable(system.getNow(null)).ifPresent(RunningSystem::requestStop);
        try {
            finished.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Only a halt can keep the JVM from exiting with the signal's number.
        Runtime.getRuntime().halt(exitCode);
    }

    private void haltIfLate() {
        try {
            if (!finished.await(LIMIT_MILLIS, TimeUnit.MILLISECONDS)) {
                // On a thread of its own, since a pipe that nobody reads may be the very thing that hangs.
                daemon(() -> err.println("Orrery did not stop in order in time, and ends now."), "orrery-last-word")
                        .join(20);
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
