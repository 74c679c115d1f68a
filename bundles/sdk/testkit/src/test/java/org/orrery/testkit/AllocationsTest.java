package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AllocationsTest {
    @Test
    void seesEvenAnObjectThatIsThrownAway() {
        assertThat(Allocations.of(() -> Arrays.fill(new long[1], 1))).isGreaterThanOrEqualTo(100 * Long.BYTES);
    }

    @Test
    void stillSeesItOnceTheActionIsHot() {
        Runnable action = () -> Arrays.fill(new long[1], 1);
        for (int run = 0; run < 5_000_000; run++) {
            action.run();
        }
        assertThat(Allocations.of(action)).isGreaterThanOrEqualTo(100 * Long.BYTES);
    }

    @Test
    void addsNothingOfItsOwn() {
        long[] kept = new long[1];
        assertThat(Allocations.of(() -> Arrays.fill(kept, 1))).isZero();
    }
}
