package org.orrery.clock;

import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.connector.TimeSource;
import org.orrery.packed.SysTime;
import org.orrery.packed.Time;

/**
 * Tells the system time. It starts at the host's time and runs on the monotonic clock, so it steps only by command.
 */
@Passive
public final class SystemClock {

    interface Outputs {
        /** The time was set. Deadlines and intervals are not affected. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Time set from {} to {}")
        void timeSet(@Time long before, @Time long after);

        /** The time was set to the host's. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Time set from {} to the host's, {}")
        void timeSetFromHost(@Time long before, @Time long after);
    }

    private final Outputs out;
    private final Context context;

    /** System time less the monotonic clock. It is one word, so a reader needs no lock. */
    private volatile long offset;

    SystemClock(Outputs out, Context context) {
        this.out = out;
        this.context = context;
        offset = context.hostTime() - SysTime.fromNanos(context.nanoTime());
    }

    /** The system time. */
    @Input(type = TimeSource.class, kind = Kind.SYNC)
    long time() {
        return offset + SysTime.fromNanos(context.nanoTime());
    }

    /**
     * Sets the system time. The host's clock is left alone.
     *
     * @param time what it is now
     */
    @Command(kind = Kind.GUARDED)
    void setTime(@Time long time) {
        out.timeSet(stepTo(time), time);
    }

    /** Sets the system time to the host's, as at the start. */
    @Command(kind = Kind.GUARDED)
    void useHostTime() {
        long host = context.hostTime();
        out.timeSetFromHost(stepTo(host), host);
    }

    /** Gives the time that it was. */
    private long stepTo(long time) {
        long monotonic = SysTime.fromNanos(context.nanoTime());
        long before = offset + monotonic;
        offset = time - monotonic;
        return before;
    }
}
