package org.orrery.runtime.platform;

import java.util.function.BooleanSupplier;
import org.orrery.runtime.gate.Waiting;

/** All that the runtime takes from the machine. A stepped one runs the same components with no thread and no real clock. */
public interface Platform extends Surroundings {
    long nanoTime();

    /** The machine's time of day, as a {@code Sys_Time}. */
    long hostTime();

    /** The CPU time of the calling thread. */
    long cpuNanos();

    /** Something to carry out a duty, once it is started. */
    Worker worker(String name, Duty duty);

    /** Whether workers run by themselves, so that waiting for one can end. */
    boolean isThreaded();

    /** How long a handler may keep others waiting before it is taken to be stuck. */
    long stallNanos();

    Waiting waiting();

    /** Waits for what workers bring about, and says whether it came about in time. */
    boolean await(BooleanSupplier condition, long timeoutNanos);

    /** Lets so much time pass, or less if the thread is interrupted. */
    default void sleep(long nanos) {
        Object unknownToOthers = new Object();
        synchronized (unknownToOthers) {
            try {
                waiting().await(unknownToOthers, nanos);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Runs a task on a thread of its own, and does not wait for it. */
    void spawn(String name, Runnable task);

    /** Runs a task that may hang, and says whether it ended in time. It is left running if not. */
    boolean runWithin(String name, Runnable task, long timeoutNanos);

    Memory memory();

    /** The figures of the heap and its collector. */
    interface Memory {
        long usedBytes();

        long maxBytes();

        long pauses();

        long pauseMillis();
    }
}
