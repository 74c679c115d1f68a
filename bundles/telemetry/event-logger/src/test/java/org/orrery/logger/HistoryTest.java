package org.orrery.logger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

class HistoryTest {
    private final History history = new History(4);
    private final List<Integer> seen = new ArrayList<>();

    /** Adds events whose ids are their numbers. */
    private void add(int count, IntPredicate fatal) {
        IntStream.range(0, count).forEach(id -> history.add(0, id, Bytes.of(), fatal.test(id)));
    }

    private long read(long from, int limit) {
        return history.read(from, limit, (time, id, parameters) -> seen.add(id));
    }

    @Test
    void readsOnFromWhereTheLastReadEnded() {
        add(3, id -> false);
        assertThat(List.of(read(0, 2), read(2, 2), read(3, 2), read(Long.MAX_VALUE, 2), read(0, 0)))
                .containsExactly(2L, 3L, 3L, 3L, 3L);
        assertThat(seen).containsExactly(0, 1, 2);
    }

    @Test
    void startsWithTheOldestThatIsKept() {
        add(10, id -> false);
        assertThat(read(0, Integer.MAX_VALUE)).isEqualTo(10);
        assertThat(seen).containsExactly(6, 7, 8, 9);
    }

    @Test
    void anOldFatalIsHandedOverAloneAndARecentOneOnlyOnce() {
        add(10, id -> id == 2 || id == 7);
        assertThat(List.of(read(0, 64), read(3, 64))).containsExactly(3L, 10L);
        assertThat(seen).containsExactly(2, 6, 7, 8, 9);
    }

    @Test
    void fatalsAreBoundedToo() {
        add(100, id -> true);
        long from = 0;
        while (from < 100) {
            from = read(from, 64);
        }
        assertThat(seen)
                .isEqualTo(IntStream.range(100 - History.FATALS, 100).boxed().toList());
    }

    @Test
    void keepsTheLongestParametersApart() {
        List<Bytes> given = Stream.of("aa", "bb")
                .map(hex -> Bytes.ofHex(hex.repeat(Buffers.MAX)))
                .toList();
        given.forEach(parameters -> history.add(0, 0, parameters, false));
        List<Bytes> kept = new ArrayList<>();
        history.read(0, 2, (time, id, parameters) -> kept.add(parameters.copy()));
        assertThat(kept).isEqualTo(given);
    }
}
