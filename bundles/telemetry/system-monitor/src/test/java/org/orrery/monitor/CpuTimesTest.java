package org.orrery.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CpuTimesTest {
    @Test
    void matchesInstancesByNameWhereverTheyStand() {
        CpuTimes before = new CpuTimes(List.of("gone", "fast", "slow"));
        IntStream.range(0, 3).forEach(place -> before.advance(place, 10L * (place + 1)));

        CpuTimes after = new CpuTimes(List.of("slow", "new", "fast"));
        after.takeOver(before);

        assertThat(IntStream.range(0, 3).mapToObj(place -> after.advance(place, 100)))
                .containsExactly(70L, 100L, 80L);
    }
}
