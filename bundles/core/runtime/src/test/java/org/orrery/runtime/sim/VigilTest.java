package org.orrery.runtime.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.orrery.runtime.platform.Duty;

class VigilTest {
    private final Vigil vigil = new Vigil(10 * Vigil.LOOK_MILLIS);

    @Test
    void findsAHandlerStuckThatRunsOnAndOn() {
        assertThat(findsStuck(LongStream.range(0, 100), false)).isFalse();
        assertThat(findsStuck(LongStream.range(0, 100).map(look -> 100), false)).isTrue();
    }

    @Test
    void waitsForAnObserverThatIsWritingToASlowReader() {
        assertThat(findsStuck(LongStream.range(0, 100).map(look -> 100), true)).isFalse();
    }

    private boolean findsStuck(LongStream steps, boolean observes) {
        Actor actor = new Actor("it", Duty.polled(() -> false), observes);
        return steps.anyMatch(
                step -> vigil.look(step, actor, Thread.currentThread()).isPresent());
    }
}
