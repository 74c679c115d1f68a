package org.orrery.testkit;

import java.time.Duration;
import org.orrery.runtime.platform.SteppedPlatform;

/** The clocks of a bench. They stand still unless the test, or a receiver that it has bound, moves them. */
public final class BenchClock {
    private final SteppedPlatform platform;

    BenchClock(SteppedPlatform platform) {
        this.platform = platform;
    }

    /** The system time, as the time connector gives it. */
    public long time() {
        return platform.hostTime();
    }

    public long nanoTime() {
        return platform.nanoTime();
    }

    /** Steps the system time, and leaves the monotonic clock where it is. */
    public void setTime(long sysTime) {
        platform.setHostTime(sysTime);
    }

    /** Moves both clocks and runs nothing, as when the machine stalls or a handler takes long. */
    public void advance(Duration by) {
        platform.advance(by.toNanos());
    }

    /** Adds to the CPU time that has been used. */
    public void useCpu(Duration time) {
        platform.useCpu(time.toNanos());
    }

    /** Lets time pass as it would for an active component: its queue is served, and each alarm rings on time. */
    public void elapse(Duration time) {
        platform.elapse(time.toNanos());
    }

    SteppedPlatform platform() {
        return platform;
    }
}
