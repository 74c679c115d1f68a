package org.orrery.pacer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.UplinkStage.DISPATCHED;
import static org.orrery.comms.UplinkStage.DROPPED;
import static org.orrery.comms.UplinkStage.NO_RESPONSE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.comms.UplinkStage;
import org.orrery.component.CommandStatus;
import org.orrery.component.Refusal;

/** A router that answers at once, in any order, late or never, and that sometimes refuses. */
class OneFinalStageTest {
    private static final int[] IDS = {
        Desk.FIRST,
        Desk.FIRST + Target.URGENT,
        Desk.FIRST + Target.DIRECT,
        Desk.SECOND,
        Desk.SECOND + Target.DIRECT,
        Desk.UNKNOWN
    };

    private final Desk desk = new Desk();
    private final List<Desk.Routed> unanswered = new ArrayList<>();
    private final Map<Integer, UplinkStage> truth = new HashMap<>();
    private final Set<List<Integer>> owedPairs = new HashSet<>();
    private int late;

    static LongStream seeds() {
        return LongStream.range(0, 20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyCommandGetsItsOwnOutcomeOnceAndInOrder(long seed) {
        Random random = new Random(seed);
        desk.onRouted = command -> route(command, random);
        int tags = 0;
        for (int step = 0; step < 400; step++) {
            int choice = random.nextInt(20);
            if (choice < 6) {
                int id = IDS[random.nextInt(IDS.length)];
                for (int run = 1 + random.nextInt(choice == 0 ? 100 : 5); run > 0 && desk.flowing; run--) {
                    desk.uplink(tags++, id);
                }
            } else if (choice < 16 && !unanswered.isEmpty()) {
                answer(unanswered.remove(random.nextInt(unanswered.size())), random);
            } else if (choice == 16) {
                desk.bench.setRefusing("commands", random.nextInt(4) == 0);
            } else {
                desk.elapse(random.nextInt(choice == 17 ? 20_000 : 500));
            }
        }
        desk.elapse(3_600_000);

        assertThat(desk.flowing).isTrue();
        assertThat(desk.routedTags()).isSorted().doesNotHaveDuplicates();
        assertThat(desk.count("Late_Responses")).isEqualTo(late);
        Set<Integer> routed = Set.copyOf(desk.routedTags());
        for (int tag = 0; tag < tags; tag++) {
            if (routed.contains(tag)) {
                assertThat(desk.stagesOf(tag)).containsExactly(DISPATCHED, truth.getOrDefault(tag, NO_RESPONSE));
            } else {
                assertThat(desk.stagesOf(tag)).isIn(List.of(DROPPED), List.of(DISPATCHED, DROPPED));
            }
        }
    }

    private void route(Desk.Routed command, Random random) {
        assertThat(owedPairs.add(List.of(command.source(), command.id()))).isTrue();
        int fate = random.nextInt(100);
        if (fate < 50) {
            answer(command, random);
        } else if (fate < 55) {
            answer(command, CommandStatus.DROPPED);
            throw new Refusal();
        } else if (fate < 99) {
            unanswered.add(command);
        }
    }

    private void answer(Desk.Routed command, Random random) {
        answer(command, CommandStatus.values()[random.nextInt(CommandStatus.DROPPED.ordinal() + 1)]);
    }

    private void answer(Desk.Routed command, CommandStatus status) {
        owedPairs.remove(List.of(command.source(), command.id()));
        if (desk.stagesOf(command.tag()).contains(NO_RESPONSE)) {
            late++;
        } else {
            truth.put(command.tag(), UplinkStage.valueOf(status.name()));
        }
        desk.answer(command, status);
    }
}
