package org.orrery.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.runtime.link.Site.MILLI;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.packed.Bytes;

class LinkTest extends TwoSites {

    @Test
    void deliversInOrderThroughDelayAndLossAndBatchesABurst() {
        wire.setDelay(3 * MILLI);
        wire.setLoss(0.3);
        meet();
        a.frames.clear();

        for (int number = 0; number < 50_000; number++) {
            assertThat(a.send(number)).isEqualTo(Sending.TAKEN);
            run(number % 500 == 0 ? 1 : 0);
        }
        run(500);

        assertThat(b.numbers()).isEqualTo(range(0, 50_000));
        assertThat(a.frames).hasSizeLessThan(5_000);
        assertThat(a.link.totals()).isEqualTo(new Totals(50_000, 50_000, 0, 0, 0, 0));
        assertThat(b.link.totals().received()).isEqualTo(50_000);
    }

    @Test
    void carriesMessagesOfEveryLengthRoundTheEndOfItsOutbox() {
        meet();
        Random random = new Random(2);
        List<Bytes> taken = new ArrayList<>();

        for (int i = 0; i < 600; i++) {
            byte[] content = new byte[i % 100 == 0 ? Link.MAX_MESSAGE_BYTES : random.nextInt(9_000)];
            random.nextBytes(content);
            if (a.link.send(Site.ROUTE, Bytes.of(content), Room.ORDINARY, false) == Sending.TAKEN) {
                taken.add(Bytes.of(content));
            }
            run(i % 200 == 199 ? 1 : 0);
        }
        run(300);

        assertThat(b.messages).isEqualTo(taken).hasSizeBetween(300, 599);
        assertThat(a.link.totals()).isEqualTo(new Totals(600, taken.size(), 600 - taken.size(), 0, 0, 0));
        assertThat(a.link.send(Site.ROUTE, Bytes.of(new byte[Link.MAX_MESSAGE_BYTES + 1]), Room.ORDINARY, true))
                .isEqualTo(Sending.FULL);
    }

    @Test
    void keepsRoomForOrdinaryTrafficBesideATransferAndForResponsesBesideBoth() {
        meet();

        while (a.send(0, Room.BULK) == Sending.TAKEN) {
            assertThat(a.link.totals().sent()).isLessThan(1_000_000);
        }
        assertThat(a.send(1)).isEqualTo(Sending.TAKEN);
        while (a.send(1) == Sending.TAKEN) {
            assertThat(a.link.totals().sent()).isLessThan(1_000_000);
        }

        assertThat(a.send(2, Room.RESERVED)).isEqualTo(Sending.TAKEN);
    }

    @Test
    void countsWhatTheReceiverRefusesAsLostAtTheSender() {
        meet();

        a.send(0);
        run(1);
        b.takes = false;
        a.send(1);
        run(200);

        assertThat(a.link.totals()).isEqualTo(new Totals(2, 1, 1, 0, 0, 0));
    }

    @Test
    void losesNothingInAPauseThatIsShorterThanTheLease() {
        meet();

        a.send(0);
        run(700, a);
        run(2_000);

        assertThat(b.numbers()).containsExactly(0);
        assertThat(a.news).containsExactly("JOINED b");
    }

    @Test
    void deliversNothingThatWaitedOutAPauseAndThenKnowsThatItWasLost() {
        meet();

        a.send(0);
        run(1_200, a);
        assertThat(a.news).last().asString().startsWith("LOST b nothing has come");
        assertThat(a.link.totals().unconfirmed()).isEqualTo(1);
        assertThat(a.send(1)).isEqualTo(Sending.DOWN);
        run(300);
        a.send(2);
        run(200);

        assertThat(b.numbers()).containsExactly(2);
        assertThat(a.link.totals()).isEqualTo(new Totals(3, 1, 2, 0, 0, 0));
    }

    /** Whatever the length and the direction of a silence, and wherever in a beat it begins. */
    @Test
    void neverDeliversAMessageAfterItsSenderHasGivenItsSessionUp() {
        termsOfB.monotonicSkew = Long.MAX_VALUE - 5_000 * MILLI;
        meet();
        Random random = new Random(3);
        int number = 0;
        int firstOfSession = 0;

        for (int round = 0; round < 150; round++) {
            long from = platform.nanoTime() + random.nextInt(100) * MILLI;
            long until = from + (600 + random.nextInt(700)) * MILLI;
            int fault = round % 3;
            if (fault == 0) {
                wire.partition(Set.of("b"), from, until);
            }
            wire.setDelay(random.nextInt(40) * MILLI);
            for (int millis = 0; millis < 3_000; millis++) {
                boolean within = platform.nanoTime() >= from && platform.nanoTime() < until;
                a.send(number++);
                run(
                        1,
                        within && fault == 1
                                ? new Site[] {a}
                                : within && fault == 2 ? new Site[] {b} : new Site[] {b, a});
                int floor = firstOfSession;
                assertThat(b.numbers()).allMatch(delivered -> delivered >= floor);
                b.messages.clear();
                a.frames.clear();
                firstOfSession = a.link.isUp() ? firstOfSession : number;
            }
        }
        run(3_000);

        assertThat(a.news).filteredOn(line -> line.startsWith("LOST")).hasSizeBetween(50, 149);
        Totals totals = a.link.totals();
        assertThat(totals.delivered()).isEqualTo(b.link.totals().received());
        assertThat(totals.delivered() + totals.lost()).isEqualTo(number);
    }

    @Test
    void meetsAPeerThatWasKilledAgainAndNeverLearnsWhatBecameOfTheLastMessages() {
        meet();

        a.send(0);
        restartB();
        run(1_400);
        a.send(1);
        run(200);

        assertThat(a.news).hasSize(3).last().isEqualTo("JOINED b");
        assertThat(b.numbers()).containsExactly(1);
        assertThat(a.link.totals().unconfirmed()).isEqualTo(1);
    }

    @Test
    void holdsSomeMessagesForTheNextMeetingWithinABound() {
        start();
        int held = 0;

        while (a.send(held, Room.HELD) == Sending.TAKEN) {
            held++;
        }
        run(300);

        assertThat(held).isEqualTo(Room.HELD_WHILE_DOWN / 8);
        assertThat(b.numbers()).isEqualTo(range(0, held));
    }

    @Test
    void keepsOnlyTheHeldOfThoseThatHadNotLeftWhenThePeerWasLost() {
        meet();
        while (a.link.totals().waiting() < 1_000) {
            a.send(-1);
        }
        a.send(0, Room.HELD);
        a.send(-1);
        a.send(1, Room.HELD);

        run(1_200, a);
        run(400);

        assertThat(b.numbers()).containsExactly(0, 1);
        assertThat(a.link.totals().lost()).isEqualTo(a.link.totals().sent() - 2);
    }

    @Test
    void endsASessionThatHasAGapInsteadOfDeliveringWhatFollows() {
        meet();

        termsOfA.tamper = frame -> Optional.empty();
        a.send(0);
        termsOfA.tamper = Optional::of;
        a.send(1);
        run(2_500);
        a.send(2);
        run(200);

        assertThat(b.numbers()).containsExactly(2);
        assertThat(a.link.totals()).isEqualTo(new Totals(3, 1, 2, 0, 0, 0));
    }

    /** A sign of life later in the frame would renew the lease, and the sender would never learn of what was dropped. */
    @Test
    void takesNoMoreOfAFrameOnceItsLeaseHasRunOutDuringADelivery() {
        start();
        a.send(0, Room.HELD);
        a.send(1, Room.HELD);
        b.onMessage = () -> {
            platform.advance(Site.TIMEOUT);
            assertThat(b.link.isLeased()).isFalse();
        };
        run(300);

        assertThat(b.numbers()).containsExactly(0);
    }

    /** Wherever in a beat the break ends. */
    @ParameterizedTest
    @ValueSource(ints = {3_500, 3_520, 3_540, 3_560, 3_580, 3_599})
    void joinsOnceWhenABreakInOneDirectionEndsAndAllThatItHeldArrives(int millis) {
        wire.setDelay(20 * MILLI);
        meet();
        List<byte[]> held = new ArrayList<>();
        termsOfA.tamper = frame -> Optional.of(frame).filter(it -> !held.add(it));
        run(millis);
        termsOfA.tamper = Optional::of;
        held.forEach(frame -> wire.mediumOf("relay").laneTo("b").offer(frame, frame.length));
        run(5_000);

        assertThat(b.news).map(line -> line.split(" ")[0]).containsExactly("JOINED", "LOST", "JOINED");
        assertThat(a.news).map(line -> line.split(" ")[0]).containsExactly("JOINED", "LOST", "JOINED");
    }

    @Test
    void knowsAtOnceOfAPeerThatStopsAndHasItsLastMessages() {
        meet();

        b.send(0);
        b.board.close();
        run(1, a);

        assertThat(a.numbers()).containsExactly(0);
        assertThat(a.news).last().isEqualTo("LOST b it has stopped");
    }

    @Test
    void measuresTheRoundTripAndBothClocks() {
        wire.setDelay(7 * MILLI);
        termsOfB.monotonicSkew = -123_456 * MILLI;
        termsOfB.hostSkew = 2_500 * MILLI;
        meet();

        run(1_000);

        assertThat(a.link.clock().roundTripNanos()).isEqualTo(14 * MILLI);
        assertThat(a.link.clock().toLocal(0)).isEqualTo(123_456 * MILLI);
        assertThat(a.link.clock().hostOffsetNanos()).isBetween(2_500 * MILLI - 2, 2_500 * MILLI + 2);
        assertThat(b.link.clock().hostOffsetNanos()).isBetween(-2_500 * MILLI - 2, -2_500 * MILLI + 2);
    }
}
