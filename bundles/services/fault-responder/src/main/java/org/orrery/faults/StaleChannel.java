package org.orrery.faults;

import java.time.Duration;
import org.orrery.model.Entry;

/**
 * A channel that is not being written. A write shows as another stamp or value, and no stamp is compared with a clock, so
 * setting the time changes nothing. The track has the latest write that was seen, and how long ago that was.
 */
final class StaleChannel extends Symptom {
    private final Sampler sampler;
    private final int id;
    private final long limitNanos;
    private final long periodNanos;

    StaleChannel(Reports out, Sampler sampler, Entry<?> channel, Duration limit, long periodNanos) {
        super(out, channel.name() + " is stale");
        this.sampler = sampler;
        this.periodNanos = periodNanos;
        id = channel.id();
        limitNanos = limit.toNanos();
    }

    @Override
    boolean isPresent(long now) {
        track.nanos += periodNanos;
        if (sampler.fetch(id)) {
            long write = sampler.time() * 31 + sampler.digest();
            if (!track.begun || write != track.mark) {
                track.begun = true;
                track.mark = write;
                track.nanos = 0;
            }
        }
        return track.nanos > limitNanos;
    }

    @Override
    void report(String rule) {
        out.channelStale(rule, track.symptom);
    }
}
