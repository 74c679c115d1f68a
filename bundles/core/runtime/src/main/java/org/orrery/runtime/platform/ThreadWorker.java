package org.orrery.runtime.platform;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.gate.StrandThread;

/** A thread that parks while its duty has nothing to do. */
final class ThreadWorker implements Worker {
    private final Duty duty;

    /**
     * The duty's step, where the compiler cannot see through it. Compiled code keeps alive every class that it has inlined for
     * as long as it is on a stack, and the loop never leaves this thread's. It would keep versions that have been swapped out.
     */
    private final MethodHandle step;

    private final ThreadMXBean threads;
    private final String name;
    private final AtomicBoolean parking = new AtomicBoolean();
    private volatile boolean stopping;
    private volatile @Nullable Thread thread;

    ThreadWorker(String name, Duty duty, ThreadMXBean threads) {
        this.duty = duty;
        this.threads = threads;
        this.name = name;
        try {
            step = MethodHandles.lookup().findVirtual(Duty.class, "step", MethodType.methodType(boolean.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a duty has no step", e);
        }
    }

    /** The thread is made only now: on Java 17 it keeps the class loader of all code that is on its maker's stack. */
    @Override
    public void start() {
        Thread fresh = new StrandThread(name, this::run);
        thread = fresh;
        fresh.start();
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
        Thread started = thread;
        return started == null ? 0 : Math.max(0, threads.getThreadCpuTime(started.getId()));
    }

    @Override
    public boolean stop(long timeoutNanos) {
        stopping = true;
        Thread started = thread;
        LockSupport.unpark(started);
        return started == null || join(started, timeoutNanos);
    }

    static boolean join(Thread thread, long timeoutNanos) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, timeoutNanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    private boolean step() {
        try {
            return (boolean) step.invokeExact(duty);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable undeclared) {
            throw new UndeclaredThrowableException(undeclared);
        }
    }

    private void run() {
        while (!stopping) {
            if (!step()) {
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
