package org.orrery.faults;

import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;

/** Publishes the counts over all rules: at first, and then whenever one has changed. */
final class Tally {
    private final Reports out;
    private final Standing[] rules;
    private final int[] published = {-1, -1, -1, -1, -1};

    Tally(Reports out, Standing[] rules) {
        this.out = out;
        this.rules = rules;
    }

    void publish() {
        publish(0, Standing::symptomsPresent, Reports::symptoms);
        publish(1, rule -> rule.mode == RuleMode.LATCHED ? 1 : 0, Reports::latchedRules);
        publish(2, rule -> rule.mode == RuleMode.DISABLED ? 1 : 0, Reports::disabledRules);
        publish(3, rule -> rule.trips, Reports::trips);
        publish(4, rule -> rule.response.failures, Reports::failedResponses);
    }

    private void publish(int place, ToIntFunction<Standing> share, ObjIntConsumer<Reports> channel) {
        int count = 0;
        for (Standing rule : rules) {
            count += share.applyAsInt(rule);
        }
        if (count != published[place]) {
            published[place] = count;
            channel.accept(out, count);
        }
    }
}
