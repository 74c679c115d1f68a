package org.orrery.faults;

import java.time.Duration;
import org.orrery.component.InstanceView;

/**
 * A thread that does not answer. While a ping is out, the track has the count of answers before it and how long it has been
 * out; otherwise it has the time until the next.
 */
final class LatePing extends Symptom {
    private static final long REST_NANOS = 1_000_000_000;

    private final InstanceView instance;
    private final long limitNanos;
    private final long periodNanos;

    LatePing(Reports out, InstanceView instance, Duration limit, long periodNanos) {
        super(out, instance.name() + " is unresponsive");
        this.instance = instance;
        this.periodNanos = periodNanos;
        limitNanos = limit.toNanos();
    }

    @Override
    boolean isPresent(long now) {
        if (!track.begun) {
            track.nanos -= periodNanos;
            if (track.nanos <= 0) {
                track.begun = true;
                track.mark = instance.ping();
                track.nanos = 0;
            }
            return false;
        }
        track.begun = instance.ping() == track.mark;
        track.nanos = track.begun ? track.nanos + periodNanos : REST_NANOS - periodNanos;
        return track.begun && track.nanos >= limitNanos;
    }

    @Override
    void report(String rule) {
        out.pingLate(rule, instance.name());
    }
}
