package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.router.RoutingTable.NOBODY;
import static org.orrery.router.RoutingTable.Verdict.ACCEPTED;
import static org.orrery.router.RoutingTable.Verdict.CONFLICT;
import static org.orrery.router.RoutingTable.Verdict.FULL;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTableTest {

    @Test
    void keepsTheFirstOwnerOfEachIdUntilItIsFull() {
        RoutingTable table = new RoutingTable(3, 40);

        assertThat(table.add(0, 19)).isEqualTo(ACCEPTED);
        assertThat(table.add(0, 15)).isEqualTo(CONFLICT);
        assertThat(table.add(1, 36)).isEqualTo(ACCEPTED);
        assertThat(table.add(1, 17)).isEqualTo(CONFLICT);
        assertThat(table.add(19, 17)).isEqualTo(ACCEPTED);
        assertThat(table.add(19, 12)).isEqualTo(CONFLICT);
        assertThat(table.add(4, 7)).isEqualTo(FULL);

        assertThat(IntStream.of(0, 19, 1).map(table::ownerOf)).containsExactly(19, 17, 36);
        assertThat(IntStream.of(96, 17, 7, 4).map(table::ownerOf)).containsOnly(NOBODY);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 8, 10_000, 65_535})
    void agreesWithAMapAtAnySize(int capacity) {
        Random random = new Random(capacity);
        RoutingTable table = new RoutingTable(capacity, 65_535);
        Map<Integer, Integer> model = new HashMap<>();
        for (int i = 0; i < 2 * capacity + 10; i++) {
            int id = random.nextInt(65_536);
            int target = 1 + random.nextInt(65_535);
            var expected = model.containsKey(id) ? CONFLICT : model.size() == capacity ? FULL : ACCEPTED;
            assertThat(table.add(id, target)).isSameAs(expected);
            if (expected == ACCEPTED) {
                model.put(id, target);
            }
        }

        assertThat(IntStream.range(0, 65_536).filter(id -> table.ownerOf(id) != model.getOrDefault(id, NOBODY)))
                .isEmpty();
    }
}
