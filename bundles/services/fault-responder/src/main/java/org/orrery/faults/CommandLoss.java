package org.orrery.faults;

import java.time.Duration;

/**
 * A ground that has sent nothing for a time, on the monotonic clock. The track has the sum of the ground's counters, and when
 * it last rose. A counter that falls has been restarted, which is no sign of the ground.
 */
final class CommandLoss extends Symptom {
    private final Sampler sampler;
    private final int[] counters;
    private final long limitNanos;

    CommandLoss(Reports out, Sampler sampler, int[] counters, Duration limit) {
        super(out, "the ground is silent");
        this.sampler = sampler;
        this.counters = counters;
        limitNanos = limit.toNanos();
    }

    @Override
    boolean isPresent(long now) {
        long sum = 0;
        for (int id : counters) {
            sum += sampler.fetch(id) ? sampler.digest() : 0;
        }
        if (!track.begun || sum > track.mark) {
            track.begun = true;
            track.nanos = now;
        }
        track.mark = sum;
        return now - track.nanos >= limitNanos;
    }

    @Override
    void report(String rule) {
        out.commandsLost(rule, (float) (limitNanos / 1e9));
    }
}
