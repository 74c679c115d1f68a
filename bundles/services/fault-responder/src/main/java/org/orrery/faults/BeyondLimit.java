package org.orrery.faults;

import org.orrery.value.Condition;

/** A condition that has held at every check for a time. The track has whether it held at the last, and for how long. */
final class BeyondLimit extends Symptom {
    private final Sampler sampler;
    private final Condition condition;
    private final long persistenceNanos;
    private final long periodNanos;
    private double value;

    BeyondLimit(Reports out, Sampler sampler, Condition condition, RuleSettings.Limit limit, long periodNanos) {
        super(out, limit.channel());
        this.sampler = sampler;
        this.condition = condition;
        this.periodNanos = periodNanos;
        persistenceNanos = limit.persistence().toNanos();
    }

    @Override
    boolean isPresent(long now) {
        if (!sampler.fetch(condition.id())) {
            return track.present;
        }
        value = condition.read(sampler.value());
        track.nanos = track.begun ? track.nanos + periodNanos : 0;
        track.begun = condition.holds(value);
        return track.begun && track.nanos >= persistenceNanos;
    }

    @Override
    void report(String rule) {
        out.limitExceeded(rule, track.symptom, value);
    }
}
