package org.orrery.console.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.packed.Bytes;

class SampleRingTest {

    private static final int CAPACITY = 1000;

    private final SampleRing ring = new SampleRing(CAPACITY);

    @Test
    void keepsTheLatestSamplesUnderTheirNumbers() {
        LongStream.range(0, 2500).forEach(number -> add(ring, number, 4));

        assertThat(numbersIn(ring, 0)).isEqualTo(range(1500, 2500));
        assertThat(numbersIn(ring, 2498)).containsExactly(2498L, 2499L);
        assertThat(ring.read(0, 10, (time, id, value) -> {})).isEqualTo(1510);
        assertThat(ring.read(Long.MAX_VALUE, 10, (time, id, value) -> {})).isEqualTo(2500);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void givesOnlyWholeSamplesWhateverTheirLengths(int seed) {
        Random random = new Random(seed);
        for (long number = 0; number < 3000; number++) {
            add(ring, number, random.nextInt(4) == 0 ? random.nextInt(256) : random.nextInt(3));
            List<Long> kept = numbersIn(ring, 0);

            assertThat(kept).hasSizeGreaterThanOrEqualTo((int) Math.min(number + 1, 34));
            assertThat(kept).isEqualTo(range(number + 1 - kept.size(), number + 1));
        }
    }

    @Test
    void passesOverWhatIsOverwrittenWhileItIsRead() {
        LongStream.range(0, CAPACITY).forEach(number -> add(ring, number, 4));
        List<Long> seen = new ArrayList<>();

        long next = ring.read(0, CAPACITY, (time, id, value) -> {
            seen.add(time);
            if (time == 0) {
                LongStream.range(CAPACITY, 2 * CAPACITY - 2).forEach(number -> add(ring, number, 4));
            }
        });

        assertThat(seen).containsExactly(0L, 998L, 999L);
        assertThat(next).isEqualTo(CAPACITY);
    }

    @Test
    void showsNoTornSampleToAReaderThatRacesAWriter() {
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() ->
                LongStream.range(0, 500_000).forEach(number -> add(ring, number, (int) (number % 40))));
        do {
            assertThat(numbersIn(ring, 0)).isSorted();
        } while (!writer.isDone());
        writer.join();
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 1000, 4000})
    void takesOverWhatFitsAndGoesOnCounting(int capacity) {
        LongStream.range(0, 2500).forEach(number -> add(ring, number, 4));
        SampleRing next = new SampleRing(capacity);

        next.takeOver(ring);
        add(next, 2500, 4);

        assertThat(numbersIn(next, 0)).isEqualTo(range(Math.max(1500, 2501 - capacity), 2501));
        assertThat(numbersIn(next, 2500)).containsExactly(2500L);
    }

    /** Every part of it follows from its number. */
    private static void add(SampleRing ring, long number, int length) {
        byte[] value = new byte[length];
        Arrays.fill(value, (byte) number);
        ring.add(number, (int) (number & 0xFF) << 8 | length, Bytes.of(value));
    }

    private static List<Long> numbersIn(SampleRing ring, long from) {
        List<Long> numbers = new ArrayList<>();
        ring.read(from, Integer.MAX_VALUE, (time, id, value) -> {
            if (id != ((int) (time & 0xFF) << 8 | value.length())
                    || IntStream.range(0, value.length()).anyMatch(at -> value.u8(at) != (time & 0xFF))) {
                throw new AssertionError("sample " + time + " is torn");
            }
            numbers.add(time);
        });
        return numbers;
    }

    private static List<Long> range(long from, long to) {
        return LongStream.range(from, to).boxed().toList();
    }
}
