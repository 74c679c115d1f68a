package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.comms.ComStatus.SUCCESS;
import static org.orrery.comqueue.ComQueue.QueueType.BUFFER_QUEUE;
import static org.orrery.comqueue.ComQueue.QueueType.COM_QUEUE;
import static org.orrery.comqueue.Rig.marks;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.comms.BufferSink;
import org.orrery.component.Refusal;
import org.orrery.comqueue.Rig.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

/** Queues that fill, and what is said of them. */
class OverflowTest {
    private Rig rig = Rig.standard();

    @AfterEach
    void everyBufferIsBackExactlyOnceWhenItHasDrained() {
        rig.sendAll();
        rig.pool.assertNoneOutstanding();
    }

    @Test
    @Tag("SVC-COMQUEUE-006")
    void reportsHighWaterMarksAndClearsThemToZero() {
        rig.offer(0, "01", "02")
                .offer(1, "11")
                .offer(2, "21", "22", "23")
                .status(SUCCESS)
                .drain();
        rig.bench.clear();

        rig.run().run().bench.expect(out -> {
            out.comQueueDepth(marks(2, 1));
            out.buffQueueDepth(marks(3));
            out.dropped(0);
            out.dropCauses(0, 0, 0, 0);
            out.comQueueDepth(marks());
            out.buffQueueDepth(marks());
        });
    }

    @Test
    @Tag("SVC-COMQUEUE-006")
    void marksAMessageThatPassesStraightThroughAndNotOneThatOverflows() {
        rig.status(SUCCESS).offer(0, "01").offer(1, "11", "12", "13").run().drain();
        assertThat(rig.latest("comQueueDepth")).hasToString("[1, 3, 0, 0, 0, 0, 0, 0]");

        assertThat(rig.offer(1, "14").run().latest("comQueueDepth")).hasToString("[0, 0, 0, 0, 0, 0, 0, 0]");
    }

    @Test
    @Tag("SVC-COMQUEUE-006")
    void foldsTheMarksFromTheEighthPortOnIntoTheLast() {
        rig = new Rig(Collections.nCopies(10, new Entry(3, 0)), List.of(), builder -> {});
        rig.offer(6, "01").offer(7, "01").offer(8, "01", "02", "03").offer(9, "01", "02");

        assertThat(rig.run().latest("comQueueDepth")).hasToString("[0, 0, 0, 0, 0, 0, 1, 3]");
    }

    @Test
    @Tag("SVC-COMQUEUE-007")
    void discardsTheNewMessageAndNamesItsQueue() {
        rig.offer(1, "01", "02", "03", "04").drain();

        rig.bench.expect(out -> out.queueOverflow(COM_QUEUE, 1));
        assertThat(rig.sendAll()).containsExactly("com 01", "com 02", "com 03");
    }

    @Test
    @Tag("SVC-COMQUEUE-007")
    void deallocatesEveryBufferThatOverflowsOnAnyPortAfterTheEvent() {
        rig = new Rig(List.of(new Entry(1, 0)), List.of(new Entry(1, 0), new Entry(1, 0)), builder -> {});
        rig.offer(2, "01");
        long[] extra = {rig.pool.allocate(1), rig.pool.allocate(1)};
        Arrays.stream(extra).forEach(rig.bench.input("buffQueueIn[1]", BufferSink.class)::buffer);
        rig.drain();

        rig.bench.expect(out -> {
            out.queueOverflow(BUFFER_QUEUE, 1);
            out.deallocate().get().buffer(extra[0]);
            out.deallocate().get().buffer(extra[1]);
        });
    }

    @Test
    @Tag("SVC-COMQUEUE-007")
    void treatsEveryMessageToAQueueOfNoDepthAsAnOverflow() {
        rig = new Rig(List.of(new Entry(0, 0)), List.of(new Entry(0, 0)), builder -> {});

        assertThat(rig.status(SUCCESS).offer(0, "01").offer(1, "02").run().drain())
                .isEmpty();
        assertThat(rig.bench.events("QueueOverflow")).hasSize(2);
        assertThat(rig.latest("dropped")).hasToString("[2]");
    }

    @Test
    @Tag("SVC-COMQUEUE-009")
    void throttlesEachQueueUntilItHasSentAMessage() {
        rig.offer(0, "01", "02", "03", "04", "05")
                .offer(1, "11", "12", "13", "14", "15")
                .drain();
        rig.bench.expect(out -> {
            out.queueOverflow(COM_QUEUE, 0);
            out.queueOverflow(COM_QUEUE, 1);
        });
        rig.run().bench.clear();
        rig.offer(0, "06").drain();
        rig.bench.expectNothing();

        rig.status(SUCCESS).offer(1, "16").offer(0, "07", "08", "09").drain();
        rig.bench.expect(out -> {
            out.comQueueSend().get().com(Bytes.ofHex("01"), 0);
            out.queueOverflow(COM_QUEUE, 0);
        });
    }

    @Test
    @Tag("SVC-COMQUEUE-009")
    void reportsASlowGroundOnceInEachQuietTimeAndCountsEveryDrop() {
        rig = Rig.with(builder -> builder.set("overflow-quiet-time", "10 s")).offer(0, "01", "02", "03");
        for (int second = 0; second < 25; second++) {
            rig.status(SUCCESS).offer(0, "04", "05").drain();
            rig.bench.clock().advance(Duration.ofSeconds(1));
        }

        assertThat(rig.bench.events("QueueOverflow"))
                .map(event -> Math.round(SysTime.toSeconds(event.time())))
                .containsExactly(0L, 10L, 20L);
        assertThat(rig.run().latest("dropCauses")).hasToString("[25, 0, 0, 0]");
    }

    @Test
    void dropsAMessageThatIsLongerThanItsQueueAllows() {
        rig.offer(1, "00".repeat(513), "01".repeat(512)).drain();

        rig.bench.expect(out -> out.messageTooLong(1, 513, 512));
        assertThat(rig.sendAll()).containsExactly("com " + "01".repeat(512));
        assertThat(rig.run().latest("dropCauses")).hasToString("[0, 1, 0, 0]");
    }

    @Test
    void hearsThatTheLinkIsUpThoughItsInboxIsFull() {
        rig = Rig.with(builder -> builder.queueSize(16));
        rig.offer(0, "010203");
        assertThatThrownBy(() -> rig.offer(0, "04")).isInstanceOf(Refusal.class);
        assertThat(rig.bench.self().queue().percentUsed()).isEqualTo(100);

        assertThat(rig.status(SUCCESS).drain()).containsExactly("com 010203");
    }

    @Test
    void countsWhatItsInboxRefusesAndDeallocatesItWithoutAnEvent() {
        rig = Rig.with(builder -> builder.queueSize(20));
        rig.offer(0, "01");
        assertThatThrownBy(() -> rig.offer(0, "02")).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> rig.offer(2, "03")).isInstanceOf(Refusal.class);

        assertThat(rig.bench.calls("deallocate")).hasSize(1);
        rig.drain();
        assertThat(rig.run().latest("dropCauses")).hasToString("[0, 0, 2, 0]");
        assertThat(rig.latest("dropped")).hasToString("[2]");
        assertThat(rig.bench.events("QueueOverflow")).isEmpty();
    }
}
