package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.ConnectorException;
import org.orrery.component.Outlet;
import org.orrery.connector.CommandSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.runtime.bridge.Calls;

@Timeout(120)
class BridgeTest extends TwoEngines {

    @Test
    void makesEachSendAgainOnTheOtherNodeInOrderAcrossItsConnections() {
        meet();

        near.out.notes().note(1);
        near.out.ticks().tick(0, 2);
        near.out.notes().note(3);
        sim.advance(0);

        assertThat(far.taken).containsExactly("note 1", "tick 2", "note 3");
    }

    @Test
    void goesOnCrossingAfterBothEndsAreRenewed() throws TransitionException {
        meet();

        here.renew("near");
        there.renew("far");
        here.component(Near.class).out.notes().note(1);
        sim.advance(0);

        assertThat(there.component(Far.class).taken).containsExactly("note 1");
    }

    @Test
    void refusesASendAndPassesOverATickWhileTheNodeIsDownAndCountsBoth() {
        near.out.notes().note(1);
        near.out.ticks().tick(0, 2);
        meet();

        assertThat(far.taken).isEmpty();
        assertThat(near.refusedNotes).isEqualTo(1);
        assertThat(here.incidents).isEmpty();
        assertThat(totals().lost()).isEqualTo(2);
    }

    @Test
    void bringsEveryEventAndTheLatestValueThatCameBeforeTheMeeting() {
        near.out.happened(1);
        near.out.mode(1);
        near.out.mode(2);
        near.out.happened(2);

        meet();

        assertThat(far.taken).containsExactly("event 00000001", "event 00000002", "value 00000002");
    }

    @Test
    void servesAGetFromTheLatestValueUntilThatIsTooOld() {
        Outlet<Gauge> gauge = near.out.gauge();
        assertThatThrownBy(gauge.get()::level).hasMessage("far.gauge is on the node there, and has sent no value yet");
        assertThat(gauge.ageNanos()).isEqualTo(Long.MAX_VALUE);
        far.level = 1.5;
        meet();

        cutFor(600);
        far.level = 2.5;
        sim.advance(200 * MILLI);
        assertThat(gauge.get().level()).isEqualTo(1.5);
        assertThat(gauge.ageNanos()).isEqualTo(200 * MILLI);

        sim.advance(101 * MILLI);
        assertThatThrownBy(gauge.get()::level)
                .isInstanceOf(ConnectorException.class)
                .hasMessageEndingWith("sent its last value 301 ms ago");

        sim.advance(300 * MILLI);
        assertThat(gauge.get().level()).isEqualTo(2.5);
    }

    @Test
    void countsTheTimeOnTheWireInAValuesAge() {
        wire.setDelay(30 * MILLI);
        meet();

        assertThat(near.out.gauge().ageNanos()).isBetween(30 * MILLI, 50 * MILLI);
    }

    @Test
    void failsAGetWhoseHandlerThrowsOnTheOtherNode() {
        meet();

        far.level = -1;
        sim.advance(20 * MILLI);

        assertThatThrownBy(near.out.gauge().get()::level).hasMessageEndingWith("failed there");
    }

    @Test
    void tellsTheOtherNodesTimeEvenWhileThatIsLost() {
        wire.setDelay(30 * MILLI);
        meet();

        cutFor(10_000);
        sim.advance(5_000 * MILLI);

        assertThat(own.links().get(0).isUp()).isFalse();
        assertThat(SysTime.toNanos(near.out.clock().now() - far.clock())).isBetween(-1L, 1L);
    }

    @Test
    void copiesABufferIntoThePoolOfTheOtherNodeAndCountsOneThatFindsNone() {
        meet();

        for (String content : List.of("c0ffee".repeat(1_000), "0bad")) {
            long handle = near.pool.lend(content.length() / 2);
            here.engine.buffers().write(handle, 0, Bytes.ofHex(content));
            near.out.parcels().parcel(handle);
        }
        sim.advance(200 * MILLI);

        assertThat(far.taken).containsExactly("c0ffee".repeat(1_000));
        assertThat(near.pool.lent()).isZero();
        assertThat(far.pool.lent()).isEqualTo(1);
        assertThat(totals().lost()).isEqualTo(1);
    }

    @Test
    void answersEachCommandOnceWhetherItRunsOrItsTargetIsFull() {
        meet();

        IntStream.range(0, 100).forEach(source -> order(source + 1));
        sim.advance(0);
        far.context.dispatchAll();
        sim.advance(100 * MILLI);
        cutFor(2_000);
        sim.advance(3_000 * MILLI);

        assertThat(far.worked).isBetween(1, 99);
        assertThat(near.answers)
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 100)
                        .mapToObj(source -> source + (source <= far.worked ? " SUCCESS" : " DROPPED"))
                        .toList());
    }

    @Test
    void answersAtOnceForANodeThatIsDownAndHasRoutesToItAllTheSame() {
        order(SOURCE);
        near.out.orders().command(CommandSink.NO_SOURCE, CommandSink.REGISTER_COMMANDS, Bytes.ofHex("0001"));
        meet();

        assertThat(near.answers).containsExactly("3 NO_RESPONSE", "0 REGISTER");
        assertThat(far.context.dispatchAll()).isZero();
    }

    @Test
    void neverRunsACommandThatWasAnsweredInAPartition() {
        meet();

        cutFor(3_000);
        order(SOURCE);
        sim.advance(TIMEOUT + 100 * MILLI);
        assertThat(near.answers).containsExactly("3 NO_RESPONSE");
        sim.advance(3_000 * MILLI);

        assertThat(own.links().get(0).isUp()).isTrue();
        assertThat(far.context.dispatchAll()).isZero();
    }

    @Test
    void neverTakesALateResponseForThatOfTheNextCommand() {
        meet();
        order(SOURCE);
        sim.advance(0);
        cutFor(2_000);
        sim.advance(3_000 * MILLI);

        order(SOURCE);
        sim.advance(0);
        far.context.dispatch(1);
        sim.advance(0);
        assertThat(near.answers).containsExactly("3 NO_RESPONSE");

        far.context.dispatch(1);
        sim.advance(0);
        assertThat(near.answers).containsExactly("3 NO_RESPONSE", "3 SUCCESS");
    }

    @Test
    void makesASenderWaitForRoomIfItAsksTo() {
        wire.setDelay(20 * MILLI);
        meet();
        Note waiting = Note_Connector.TYPE.outlet(here.output("near.notes").as(Note_Connector.TYPE), true);

        sim.spawn("sender", () -> IntStream.range(0, 200_000).forEach(waiting::note));
        sim.advance(TIMEOUT);

        assertThat(far.taken).hasSize(200_000);
        assertThat(totals().lost()).isZero();
    }

    @Test
    void carriesALongCallAndEndsOneWhoseNodeIsLost() {
        meet();
        byte[] request = new byte[3 << 20];
        nonces.nextBytes(request);
        other.calls().get(0).answerWith(bytes -> Arrays.copyOfRange(bytes, 1, bytes.length));
        Calls calls = own.calls().get(0);

        assertThat(calls.call(request, TIMEOUT)).contains(Arrays.copyOfRange(request, 1, request.length));
        cutFor(5_000);
        assertThat(calls.call(new byte[1], Long.MAX_VALUE)).isEmpty();
    }
}
