package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RangesTest {
    private final Ranges ranges = new Ranges();

    @Test
    void agreesWithASetOfBits() {
        Random random = new Random(1);
        BitSet model = new BitSet();
        for (int step = 0; step < 5000; step++) {
            int start = random.nextInt(1000);
            int length = random.nextInt(8);
            if (step % 2 == 0 || ranges.isEmpty()) {
                ranges.add(start, start + length);
                model.set(start, start + length);
            } else {
                int first = model.nextSetBit(0);
                assertThat(ranges.first()).isEqualTo(first);
                model.clear(first, first + ranges.takeFirst(length));
            }
            int gap = model.nextClearBit(start);
            assertThat(ranges.gapStart(start)).isEqualTo(gap);
            assertThat(ranges.gapEnd(gap)).isEqualTo(model.nextSetBit(gap) & Integer.MAX_VALUE);
        }
    }

    @Test
    void takesOnlyWhatTouchesARangeWhenItIsFull() {
        IntStream.rangeClosed(0, Ranges.MAX).forEach(i -> ranges.add(10 * i, 10 * i + 2));

        assertThat(ranges.gapStart(10 * Ranges.MAX)).isEqualTo(10 * Ranges.MAX);
        assertThat(ranges.hasRoomFor(3, 9)).isFalse();
        assertThat(List.of(ranges.hasRoomFor(2, 5), ranges.hasRoomFor(5, 10), ranges.hasRoomFor(5, 15)))
                .containsOnly(true);
    }
}
