package org.orrery.runtime;

import org.jspecify.annotations.Nullable;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;

/** An instance's one deadline, on the monotonic clock. Any thread may set it. */
final class Alarm {
    private final Platform platform;
    private final Runnable changed;
    private volatile @Nullable Runnable handler;
    private volatile boolean enabled;
    private volatile boolean set;
    private volatile long deadlineNanos;

    Alarm(Platform platform, Runnable changed) {
        this.platform = platform;
        this.changed = changed;
    }

    void setHandler(@Nullable Runnable handler) {
        this.handler = handler;
    }

    /** While it is not enabled it keeps its deadline, and does not ring. */
    void setEnabled(boolean enabled) {
        this.enabled = enabled;
        changed.run();
    }

    void set(long deadline) {
        synchronized (this) {
            deadlineNanos = deadline;
            set = true;
        }
        changed.run();
    }

    void cancel() {
        set = false;
    }

    /** Forgets the deadline and the handler. */
    void release() {
        cancel();
        handler = null;
    }

    long nanosUntilDue() {
        return enabled && set ? deadlineNanos - platform.nanoTime() : Duty.INDEFINITELY;
    }

    boolean isDue() {
        return nanosUntilDue() <= 0;
    }

    void ringIfDue() {
        synchronized (this) {
            if (!isDue()) {
                return;
            }
            set = false;
        }
        Runnable ringing = handler;
        if (ringing != null) {
            ringing.run();
        }
    }
}
