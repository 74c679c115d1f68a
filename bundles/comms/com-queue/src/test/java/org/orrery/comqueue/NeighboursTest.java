package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.comms.BufferSink;
import org.orrery.component.Refusal;

/** Neighbours that refuse, go and come back. */
class NeighboursTest {
    private static final Duration RETRY = Duration.ofMillis(100);

    private Rig rig = Rig.standard();

    @AfterEach
    void everyBufferIsBackExactlyOnce() {
        rig.pool.assertNoneOutstanding();
    }

    @ParameterizedTest
    @CsvSource({"0, comQueueSend, com", "2, buffQueueSend, buffer"})
    void offersARefusedMessageAgainAndKeepsThoseBehindIt(int queue, String output, String type) {
        rig.bench.setRefusing(output, true);
        rig.status(SUCCESS).offer(queue, "01", "02").drain();
        assertThat(rig.bench.calls(output)).hasSize(1);

        rig.bench.setRefusing(output, false);
        rig.bench.clock().elapse(RETRY.multipliedBy(5));
        assertThat(rig.drain()).containsExactly(type + " 01");
        assertThat(rig.sendAll()).containsExactly(type + " 02");
        assertThat(rig.run().latest("dropped")).hasToString("[0]");
    }

    @ParameterizedTest
    @CsvSource({"0, comQueueSend, com", "2, buffQueueSend, buffer"})
    void givesUpAMessageAfterTenRefusals(int queue, String output, String type) {
        rig.bench.setRefusing(output, true);
        rig.status(SUCCESS).offer(queue, "01", "02").drain();
        rig.bench.clock().elapse(RETRY.multipliedBy(9));
        assertThat(rig.bench.calls(output)).hasSize(10);

        rig.bench.setRefusing(output, false);
        rig.bench.clock().elapse(RETRY);
        assertThat(rig.drain()).containsExactly(type + " 02");
        assertThat(rig.run().latest("dropCauses")).hasToString("[0, 0, 0, 1]");
    }

    @Test
    void forgetsARefusedBufferThatTheReceiverHasGivenBack() {
        rig = Rig.with(builder -> builder.bind("buffQueueSend", BufferSink.class, handle -> {
            rig.pool.deallocate(handle);
            throw new Refusal();
        }));
        rig.status(SUCCESS).offer(2, "01").drain();
        rig.offer(0, "02").bench.clock().elapse(RETRY);

        assertThat(rig.drain()).containsExactly("com 02");
        assertThat(rig.bench.calls("deallocate")).isEmpty();
        assertThat(rig.run().latest("dropCauses")).hasToString("[0, 0, 0, 1]");
    }

    @Test
    void doesNotRetryOnceTheLinkHasFailed() {
        rig.bench.setRefusing("comQueueSend", true);
        rig.status(SUCCESS).offer(0, "01").status(FAILURE).drain();
        rig.bench.setRefusing("comQueueSend", false);
        rig.bench.clock().elapse(Duration.ofMinutes(1));

        assertThat(rig.drain()).isEmpty();
        assertThat(rig.sendAll()).containsExactly("com 01");
    }

    @ParameterizedTest
    @CsvSource({"0, comQueueSend, com", "2, buffQueueSend, buffer"})
    void keepsMessagesWhileTheirReceiverIsAwayAndSendsWhenItIsBack(int queue, String output, String type) {
        rig.bench.unbind(output);
        rig.status(SUCCESS).offer(queue, "01", "02").bench.clock().elapse(Duration.ofMinutes(1));
        rig.bench.bind(output);

        assertThat(rig.drain()).containsExactly(type + " 01");
        assertThat(rig.sendAll()).containsExactly(type + " 02");
    }

    @Test
    void servesTheOtherTypePastAnOutputThatIsLeftOpen() {
        rig = Rig.with(builder -> builder.leaveOpen("comQueueSend"));

        assertThat(rig.offer(0, "01").offer(2, "21").sendAll()).containsExactly("buffer 21");
    }

    @Test
    void deallocatesWhatItHoldsAndWhatIsInItsInboxWhenItStops() {
        rig.offer(0, "01").offer(2, "21", "22").drain();
        rig.offer(2, "23").bench.stop();

        assertThat(rig.bench.calls("deallocate")).hasSize(3);
    }

    @Test
    void freesBuffersItselfWhenItsManagerRefusesOrIsAway() {
        rig.bench.setRefusing("deallocate", true);
        rig.offer(2, "21", "22", "23", "24").drain();
        assertThat(rig.pool.space().outstanding()).isEqualTo(3);

        rig.bench.unbind("deallocate");
        rig.bench.stop();
    }
}
