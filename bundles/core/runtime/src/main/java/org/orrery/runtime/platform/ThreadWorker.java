package org.orrery.runtime.platform;

import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.orrery.runtime.gate.StrandThread;

/** A thread that parks while its duty has nothing to do. */
final class ThreadWorker implements Worker {
    private final Duty duty;
    private final ThreadMXBean threads;
    private final Thread thread;
    private final AtomicBoolean parking = new AtomicBoolean();
    private volatile boolean stopping;

    ThreadWorker(String name, Duty duty, ThreadMXBean threads) {
        this.duty = duty;
        this.threads = threads;
        thread = new StrandThread(name, this::run);
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public void wake() {
        // Waking takes a system call, so of the senders that find it parked only the first makes one.
        if (parking.get() && parking.getAndSet(false)) {
            LockSupport.unpark(thread);
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement, threadId, is not in Java 17.
    public long cpuNanos() {
        return Math.max(0, threads.getThreadCpuTime(thread.getId()));
    }

    @Override
    public boolean stop(long timeoutNanos) {
        stopping = true;
        LockSupport.unpark(thread);
        return join(thread, timeoutNanos);
    }

    static boolean join(Thread thread, long timeoutNanos) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, timeoutNanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    private void run() {
        while (!stopping) {
            if (!duty.step()) {
                // The flag is raised before the last look for work, so a sender sees it or we see the sender's message.
                parking.set(true);
                long idleNanos = duty.idleNanos();
                if (idleNanos == Duty.INDEFINITELY) {
                    LockSupport.park();
                } else {
                    LockSupport.parkNanos(idleNanos);
                }
                parking.set(false);
            }
            // A handler may have left the thread interrupted, and it could then never park again.
            Thread.interrupted();
        }
    }
}
