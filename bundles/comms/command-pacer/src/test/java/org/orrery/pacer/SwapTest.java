package org.orrery.pacer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.comms.UplinkStage.DISPATCHED;
import static org.orrery.comms.UplinkStage.NO_RESPONSE;
import static org.orrery.comms.UplinkStage.SUCCESS;
import static org.orrery.pacer.Desk.FIRST;
import static org.orrery.pacer.Desk.SECOND;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.model.IdBases;

/** A pacer that is swapped with commands waiting and in flight. */
class SwapTest {
    private final Desk desk = new Desk();

    @Test
    void runsABurstOnceAndInOrderThoughItIsSwappedBeforeEveryAnswer() {
        uplink(300);
        assertThat(desk.flowing).isFalse();

        for (int tag = 0; tag < 300; tag++) {
            desk.bench.swap();
            desk.answer(desk.routed.get(tag), CommandStatus.SUCCESS);
            desk.elapse(1);
        }

        assertThat(desk.routedTags()).isEqualTo(IntStream.range(0, 300).boxed().toList());
        assertThat(desk.stages.values()).hasSize(300).containsOnly(List.of(DISPATCHED, SUCCESS));
        assertThat(desk.flowing).isTrue();
        desk.elapse(250);
        assertThat(desk.count("Dispatched")).isEqualTo(300);
    }

    @Test
    void keepsTheOrderWhenANewDictionaryNumbersTheLanesAfresh() {
        desk.uplink(0, SECOND);
        desk.elapse(0);

        desk.bench.swap(next -> next.withoutPeer("first").peer("third", Target.class, IdBases.of(0x5000)));

        desk.uplink(1, SECOND);
        desk.uplink(2, 0x5000);
        desk.elapse(1999);
        assertThat(desk.routedTags()).containsExactly(0, 1);
        List.copyOf(desk.routed).forEach(command -> desk.answer(command, CommandStatus.SUCCESS));
        desk.elapse(0);
        assertThat(desk.routedTags()).containsExactly(0, 1, 2);
    }

    @Test
    void knowsWhichTargetHasStalledAndSinceWhen() {
        desk.uplink(0, SECOND);
        desk.elapse(3000);

        desk.bench.swap(next -> next.withoutPeer("first"));

        desk.uplink(1, SECOND);
        desk.elapse(999);
        assertThat(desk.routedTags()).containsExactly(0);
        desk.elapse(1);
        assertThat(desk.routedTags()).containsExactly(0, 1);
    }

    @Test
    void reportsTheOutcomeOfACommandThatHasLeftTheDictionary() {
        uplink(1);

        desk.bench.swap(next -> next.withoutPeer("first"));

        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.elapse(0);
        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, SUCCESS);
    }

    @Test
    void appliesANewTimeoutAtOnceAndStillKnowsWhichResponsesItIsOwed() {
        uplink(1);
        desk.elapse(5000);

        desk.bench.swap(next -> next.set("timeout", "3 s"));
        desk.elapse(0);
        assertThat(desk.stagesOf(0)).containsExactly(DISPATCHED, NO_RESPONSE);
        desk.bench.swap();

        desk.uplink(1, FIRST);
        desk.elapse(0);
        desk.answer(desk.routed.get(0), CommandStatus.SUCCESS);
        desk.elapse(0);
        assertThat(desk.stagesOf(1)).containsExactly(DISPATCHED);
    }

    @Test
    void fitsItsFlowToANewBacklog() {
        uplink(100);

        desk.bench.swap(next -> next.set("backlog", 10));
        assertThat(desk.flowing).isFalse();
        desk.bench.swap(next -> next.set("backlog", 1000));
        desk.elapse(0);
        assertThat(desk.flowing).isTrue();

        assertAllRunInOrder(100);
    }

    @Test
    void refusesABacklogThatIsTooSmallForWhatWaits() {
        uplink(402);

        assertThatThrownBy(() -> desk.bench.swap(next -> next.set("backlog", 10)))
                .hasMessageContaining("400 commands are waiting. Set backlog to 144 or more");

        desk.bench.swap(next -> next.set("backlog", 144));
        assertAllRunInOrder(402);
    }

    private void uplink(int commands) {
        IntStream.range(0, commands).forEach(tag -> desk.uplink(tag, FIRST));
        desk.elapse(0);
    }

    private void assertAllRunInOrder(int commands) {
        desk.onRouted = command -> desk.answer(command, CommandStatus.SUCCESS);
        List.copyOf(desk.routed).forEach(desk.onRouted);
        desk.elapse(0);
        assertThat(desk.routedTags())
                .isEqualTo(IntStream.range(0, commands).boxed().toList());
        assertThat(desk.stages.values()).containsOnly(List.of(DISPATCHED, SUCCESS));
    }
}
