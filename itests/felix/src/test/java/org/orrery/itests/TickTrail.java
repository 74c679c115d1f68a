package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Queue;
import org.orrery.itests.workshop.Probe;

/** The ticks that a counter gets. Make it before the counter's first tick. */
final class TickTrail {
    private final Queue<Integer> counts;

    TickTrail(String instance) {
        counts = Probe.record(instance + ".tick", Integer.class);
    }

    int size() {
        return counts.size();
    }

    void awaitMore(Operator operator) {
        int before = size();
        operator.await("more ticks", () -> size() > before + 10);
    }

    /** Shows that ticks still come, and that each since the first has come once and in order. */
    void assertGoesOn(Operator operator) {
        awaitMore(operator);
        assertUnbroken();
    }

    void assertUnbroken() {
        int expected = 0;
        for (int count : counts) {
            assertThat(count).as("the next tick").isEqualTo(expected++);
        }
        assertThat(expected).isPositive();
    }
}
