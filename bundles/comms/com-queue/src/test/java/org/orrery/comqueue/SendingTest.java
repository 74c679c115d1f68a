package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.comms.ComStatus.FAILURE;
import static org.orrery.comms.ComStatus.SUCCESS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Backlog;
import org.orrery.comqueue.Rig.Entry;

/** What leaves, when, and in which order. */
class SendingTest {
    private static final List<String> ONE_FROM_EACH = List.of("com deadbe", "com deadbe", "buffer deadbe");

    private Rig rig = Rig.standard();

    @AfterEach
    void everyBufferIsBackExactlyOnce() {
        rig.pool.assertNoneOutstanding();
    }

    @Test
    @Tag("SVC-COMQUEUE-001")
    void sendsAMessageFromEachPortWhenTheLinkSucceeds() {
        for (int queue = 0; queue < 3; queue++) {
            assertThat(rig.offer(queue, "deadbe").status(SUCCESS).drain()).containsExactly(ONE_FROM_EACH.get(queue));
        }
        assertWaiting();
    }

    @Test
    void tellsHowManyMessagesWaitInItsInboxAndItsQueues() {
        Backlog backlog = rig.bench.input("backlog", Backlog.class);

        rig.offer(0, "01").offer(2, "02").drain();
        rig.offer(1, "03").bench.swap();
        assertThat(backlog.waiting()).isEqualTo(3);

        rig.status(SUCCESS).drain();
        assertThat(backlog.waiting()).isEqualTo(2);
        rig.sendAll();
        assertThat(backlog.waiting()).isZero();
    }

    @Test
    @Tag("SVC-COMQUEUE-001")
    void holdsMessagesInOrderUntilTheFirstSuccess() {
        assertThat(rig.offer(0, "01", "", "0203").offer(2, "04", "0506").drain())
                .isEmpty();
        assertThat(rig.sendAll()).containsExactly("com 01", "com ", "com 0203", "buffer 04", "buffer 0506");
    }

    @Test
    @Tag("SVC-COMQUEUE-002")
    void sendsExactlyOneMessageForEachSuccess() {
        rig.offer(0, "01", "02", "03");

        assertThat(rig.status(SUCCESS).drain()).containsExactly("com 01");
        assertThat(rig.status(SUCCESS, SUCCESS).drain()).containsExactly("com 02", "com 03");
    }

    @Test
    @Tag("SVC-COMQUEUE-002")
    void sendsAtOnceWhenTheLinkWasReadyFirst() {
        for (int queue = 0; queue < 3; queue++) {
            assertThat(rig.status(SUCCESS).drain()).isEmpty();
            assertThat(rig.offer(queue, "deadbe").drain()).containsExactly(ONE_FROM_EACH.get(queue));
        }
        assertWaiting();
    }

    @Test
    @Tag("SVC-COMQUEUE-003")
    void pausesThroughFailuresUntilASuccessAndResendsNothing() {
        for (int queue = 0; queue < 3; queue++) {
            assertThat(rig.offer(queue, "deadbe")
                            .status(FAILURE, FAILURE, FAILURE)
                            .drain())
                    .isEmpty();
            assertThat(rig.status(SUCCESS).drain()).containsExactly(ONE_FROM_EACH.get(queue));
        }
        assertWaiting();
    }

    @Test
    @Tag("SVC-COMQUEUE-003")
    void pausesOnAFailureThatComesWhileItIsReady() {
        rig.status(SUCCESS, FAILURE);

        assertWaiting();
    }

    @Test
    void doesNotSaveUpSuccessesWhileItIsReady() {
        assertThat(rig.status(SUCCESS, SUCCESS, SUCCESS).offer(0, "01", "02").drain())
                .containsExactly("com 01");
    }

    @Test
    @Tag("SVC-COMQUEUE-004")
    void takesAnyNumberOfPortsOfEitherType() {
        for (int[] counts : new int[][] {{1, 0}, {0, 1}, {20, 30}}) {
            Entry entry = new Entry(1, 0);
            rig = new Rig(Collections.nCopies(counts[0], entry), Collections.nCopies(counts[1], entry), builder -> {});
            List<String> expected = new ArrayList<>();
            for (int queue = 0; queue < counts[0] + counts[1]; queue++) {
                rig.offer(queue, "%02x".formatted(queue));
                expected.add("%s %02x".formatted(queue < counts[0] ? "com" : "buffer", queue));
            }
            assertThat(rig.sendAll()).isEqualTo(expected);
        }
    }

    @Test
    @Tag("SVC-COMQUEUE-005")
    void servesTheLowestPriorityNumberFirst() {
        rig = Rig.withPriorities(2, 1, 1).offer(0, "020000").offer(1, "000000").offer(2, "010000");

        assertThat(rig.sendAll()).containsExactly("com 000000", "buffer 010000", "com 020000");
    }

    @Test
    @Tag("SVC-COMQUEUE-005")
    void letsALateUrgentMessageOvertake() {
        assertThat(rig.offer(1, "11", "12").status(SUCCESS).drain()).containsExactly("com 11");
        assertThat(rig.offer(0, "01").sendAll()).containsExactly("com 01", "com 12");
    }

    @Test
    @Tag("SVC-COMQUEUE-008")
    void takesTurnsAmongEqualsAndEndsReady() {
        rig = Rig.withPriorities(0, 0, 0)
                .offer(0, "01", "02")
                .offer(1, "11", "12")
                .offer(2, "21", "22");

        assertThat(rig.drain()).isEmpty();
        assertThat(rig.sendAll()).containsExactly("com 01", "com 11", "buffer 21", "com 02", "com 12", "buffer 22");
        assertThat(rig.offer(0, "03").drain()).containsExactly("com 03");
    }

    @Test
    @Tag("SVC-COMQUEUE-008")
    void keepsThePlaceOfAnEmptyQueueThatWasPassedOver() {
        rig = Rig.withPriorities(0, 0, 0);
        assertThat(rig.offer(1, "11", "12").status(SUCCESS).drain()).containsExactly("com 11");

        assertThat(rig.offer(2, "21").offer(0, "01").sendAll()).containsExactly("com 01", "buffer 21", "com 12");
    }

    private void assertWaiting() {
        assertThat(rig.offer(0, "ff").drain()).isEmpty();
        assertThat(rig.status(SUCCESS).drain()).containsExactly("com ff");
    }
}
