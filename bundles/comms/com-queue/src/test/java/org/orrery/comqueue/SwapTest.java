package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.packed.Bytes;

/** A queue that is swapped, with the same settings or others. {@link ModelTest} swaps at random too. */
class SwapTest {
    private Rig rig = Rig.standard();

    @AfterEach
    void everyBufferIsBackExactlyOnce() {
        rig.sendAll();
        rig.pool.assertNoneOutstanding();
    }

    @Test
    void keepsItsBacklogMarksThrottlesAndCounts() {
        rig.offer(0, "01", "02", "03", "04").offer(2, "21", "22").drain();
        rig.offer(1, "11");

        rig.bench.swap();

        assertThat(rig.run().latest("buffQueueDepth")).hasToString("[2, 0, 0, 0, 0, 0, 0, 0]");
        assertThat(rig.offer(0, "05").run().latest("dropped")).hasToString("[2]");
        assertThat(rig.bench.events("QueueOverflow")).hasSize(1);
        assertThat(rig.sendAll()).containsExactly("com 01", "com 02", "com 03", "com 11", "buffer 21", "buffer 22");
    }

    @Test
    void keepsTheLinksOneCredit() {
        rig.status(SUCCESS).drain();

        rig.bench.swap();

        assertThat(rig.offer(0, "01", "02").drain()).containsExactly("com 01");
    }

    @Test
    void goesOnOfferingAMessageThatWasRefused() {
        rig.bench.setRefusing("comQueueSend", true);
        rig.status(SUCCESS).offer(0, "01").drain();

        rig.bench.swap();

        rig.bench.setRefusing("comQueueSend", false);
        rig.bench.clock().elapse(Duration.ofMillis(100));
        assertThat(rig.drain()).containsExactly("com 01");
    }

    @Test
    void movesABacklogThatWrapsIntoQueuesOfOtherSizesNumbersAndPriorities() {
        rig.offer(0, "01", "02", "03")
                .offer(1, "11")
                .offer(2, "21")
                .status(SUCCESS, SUCCESS)
                .drain();
        rig.offer(0, "0404").drain();

        rig.bench.swap(next ->
                next.size("comQueueIn", 3).set("com-queues", List.of(com(2, 4, 2), com(9, 3, 600), com(1, 0, 1))));

        rig.bench.input("comQueueIn[2]", ComSink.class).com(Bytes.ofHex("31"), 0);
        assertThat(rig.sendAll()).containsExactly("com 31", "buffer 21", "com 11", "com 03", "com 0404");
    }

    @Test
    void refusesSettingsThatLeaveNoRoomForItsBacklogAndGoesOn() {
        rig.offer(0, "01").offer(1, "11", "1212").offer(2, "21").drain();

        for (var second : List.of(com(1, 1, 2), com(2, 1, 1))) {
            assertThatThrownBy(() -> rig.bench.swap(next -> next.set("com-queues", List.of(com(1, 0, 1), second))))
                    .hasMessageContaining("com-queues[1] holds 2 messages of up to 2 bytes. Keep room");
        }
        assertThatThrownBy(
                        () -> rig.bench.swap(next -> next.size("buffQueueIn", 0).set("buffer-queues", List.of())))
                .hasMessageContaining("buffer-queues[0] holds 1 buffers");

        assertThat(rig.sendAll()).containsExactly("com 01", "com 11", "com 1212", "buffer 21");
    }

    @Test
    void letsAnEmptyQueueGo() {
        rig.offer(0, "01").offer(2, "21").drain();

        rig.bench.swap(next -> next.size("comQueueIn", 1).set("com-queues", List.of(com(1, 0, 1))));

        assertThat(rig.sendAll()).containsExactly("com 01", "buffer 21");
    }

    private static Map<String, Integer> com(int depth, int priority, int bytes) {
        return Map.of("depth", depth, "priority", priority, "bytes", bytes);
    }
}
