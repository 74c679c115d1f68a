package org.orrery.runtime.platform;

/** Carries out one {@link Duty}. Any thread may call it. */
public interface Worker {
    void start();

    /** Says that the duty has new work, or an earlier deadline. */
    void wake();

    long cpuNanos();

    /** Ends it after the step that it is in, and says whether that was in time. */
    boolean stop(long timeoutNanos);
}
