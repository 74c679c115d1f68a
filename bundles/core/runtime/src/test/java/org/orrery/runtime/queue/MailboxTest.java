package org.orrery.runtime.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.gate.Waiting;

class MailboxTest {
    private static final Lane TICK = new Lane(12, true, false);
    private static final Lane COMMAND = new Lane(101, false, false);
    private static final Lane RESPONSE = new Lane(7, false, false);

    @Test
    void chargesWhatTheDesignDocumentsSay() {
        Mailbox mailbox = open(1060, TICK, COMMAND, RESPONSE);
        offer(mailbox, 0, 12);
        assertThat(mailbox.usedBytes()).isEqualTo(17);
        offer(mailbox, 1, 101);
        assertThat(mailbox.usedBytes()).isEqualTo(17 + 106);
        offer(mailbox, 2, 7);
        assertThat(mailbox.usedBytes()).isEqualTo(17 + 106 + 12);
        assertThat(mailbox.percentUsed()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"101, 10", "5, 106"})
    void acceptsAnExactFitAndNoMore(int length, int fitting) {
        Mailbox mailbox = open(1060, COMMAND);
        assertThat(fill(mailbox, 0, length)).isEqualTo(fitting);
        assertThat(mailbox.percentUsed()).isEqualTo(100);
        assertThat(mailbox.refused()).isEqualTo(1);
    }

    @Test
    void keepsThePeakAfterItDrains() {
        Mailbox mailbox = open(170, TICK);
        fill(mailbox, 0, 12);
        Packer buffer = mailbox.newBuffer();
        while (mailbox.poll(Mailbox.ALL, buffer) != Mailbox.NONE) {
            assertThat(buffer.length()).isEqualTo(12);
        }
        assertThat(mailbox.usedBytes()).isZero();
        assertThat(mailbox.peakPercent()).isEqualTo(100);
    }

    @Test
    void leavesHalfOfASharedQueueToWhatIsNotPeriodic() {
        Mailbox mailbox = open(1060, TICK, COMMAND);
        assertThat(fill(mailbox, 0, 12)).isEqualTo(530 / 17);
        assertThat(fill(mailbox, 1, 101)).isEqualTo(5);
    }

    @Test
    void takesControlMessagesWhenItIsFull() {
        Mailbox mailbox = open(106, COMMAND);
        fill(mailbox, 0, 101);
        for (int i = 0; i < Mailbox.RESERVED_MESSAGES; i++) {
            assertThat(mailbox.offer(0, 0, Bytes.of(new byte[101]), true, false))
                    .isTrue();
        }
        assertThat(mailbox.offer(0, 0, Bytes.of(), true, false)).isFalse();
    }

    @Test
    @Timeout(30)
    void keepsHalfOfTheReserveForControlMessagesThatCannotWait() throws InterruptedException {
        Mailbox mailbox = open(106, COMMAND);
        Bytes largest = Bytes.of(new byte[101]);
        Thread patient = new Thread(() -> {
            while (mailbox.offer(0, 0, largest, true, true)) {
                Thread.onSpinWait();
            }
        });
        patient.start();
        await().until(() -> patient.getState() == Thread.State.TIMED_WAITING);

        assertThat(mailbox.waiting()).isEqualTo(1 + Mailbox.RESERVED_MESSAGES / 2);
        assertThat(mailbox.offer(0, 0, largest, true, false)).isTrue();
        mailbox.setOpen(false);
        patient.join();
    }

    @Test
    @Timeout(30)
    void refusesAMessageThatCouldNeverFitEvenIfTheSenderWouldWait() {
        Mailbox mailbox = open(50, COMMAND);
        assertThat(mailbox.offer(0, 0, Bytes.of(new byte[102]), false, true)).isFalse();
        assertThat(mailbox.offer(0, 0, Bytes.of(new byte[101]), false, true)).isFalse();
    }

    @Test
    @Timeout(30)
    void letsAWaitingSenderInWhenThereIsRoom() throws Exception {
        Mailbox mailbox = open(17, TICK);
        CompletableFuture<Boolean> accepted = blockedSender(mailbox);
        mailbox.poll(Mailbox.ALL, mailbox.newBuffer());
        assertThat(accepted.get()).isTrue();
    }

    @Test
    @Timeout(30)
    void refusesAWaitingSenderWhenItCloses() throws Exception {
        Mailbox mailbox = open(17, TICK);
        CompletableFuture<Boolean> accepted = blockedSender(mailbox);
        mailbox.setOpen(false);
        assertThat(accepted.get()).isFalse();
        assertThat(mailbox.waiting()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(120)
    void deliversEachAcceptedMessageOnceAndInOrderUnderContention(boolean prioritised) throws Exception {
        int senders = 4;
        int each = 20_000;
        Mailbox mailbox = new Mailbox(
                200,
                5,
                Collections.nCopies(senders, RESPONSE),
                prioritised ? Set.of(0, 1) : Set.of(0),
                Long.MAX_VALUE,
                Waiting.REAL);
        mailbox.setOpen(true);
        ExecutorService threads = Executors.newFixedThreadPool(senders);
        List<Future<List<Integer>>> accepted = IntStream.range(0, senders)
                .mapToObj(lane -> threads.submit(() -> IntStream.range(0, each)
                        .filter(n -> mailbox.offer(
                                lane,
                                prioritised ? lane / 2 : 0,
                                new Packer(4).i32(n).packed(),
                                false,
                                lane % 2 == 0))
                        .boxed()
                        .toList()))
                .toList();
        threads.shutdown();

        List<List<Integer>> received =
                Stream.<List<Integer>>generate(ArrayList::new).limit(senders).toList();
        Packer buffer = mailbox.newBuffer();
        while (!threads.isTerminated() || mailbox.waiting() > 0) {
            int lane = mailbox.poll(Mailbox.ALL, buffer);
            if (lane == Mailbox.NONE) {
                Thread.yield();
            } else {
                received.get(lane).add(new Unpacker().reset(buffer.packed()).i32());
            }
        }
        for (int lane = 0; lane < senders; lane++) {
            assertThat(received.get(lane)).isEqualTo(accepted.get(lane).get());
        }
        assertThat(received.get(0)).as("a sender that waits loses nothing").hasSize(each);
        assertThat(mailbox.delivered() + mailbox.refused()).isEqualTo(senders * each);
        assertThat(mailbox.usedBytes()).isZero();
    }

    @Test
    @Timeout(30)
    void refusesAWaitingSenderWhenNoMessageLeavesForTooLong() {
        Mailbox mailbox = new Mailbox(17, 5, List.of(TICK), Set.of(0), 1_000_000, Waiting.REAL);
        mailbox.setOpen(true);
        fill(mailbox, 0, 12);
        assertThat(mailbox.offer(0, 0, Bytes.of(new byte[12]), false, true)).isFalse();
        mailbox.poll(Mailbox.ALL, mailbox.newBuffer());
        assertThat(mailbox.offer(0, 0, Bytes.of(new byte[12]), false, true)).isTrue();
    }

    private static CompletableFuture<Boolean> blockedSender(Mailbox mailbox) {
        fill(mailbox, 0, 12);
        CompletableFuture<Boolean> accepted = new CompletableFuture<>();
        Thread sender = new Thread(() -> accepted.complete(mailbox.offer(0, 0, Bytes.of(new byte[12]), false, true)));
        sender.start();
        await().until(() -> sender.getState() == Thread.State.TIMED_WAITING);
        return accepted;
    }

    private static Mailbox open(int capacity, Lane... lanes) {
        Mailbox mailbox = new Mailbox(capacity, 5, List.of(lanes), Set.of(0), Long.MAX_VALUE, Waiting.REAL);
        mailbox.setOpen(true);
        return mailbox;
    }

    private static boolean offer(Mailbox mailbox, int lane, int length) {
        return mailbox.offer(lane, 0, Bytes.of(new byte[length]), false, false);
    }

    private static int fill(Mailbox mailbox, int lane, int length) {
        int count = 0;
        while (offer(mailbox, lane, length)) {
            count++;
        }
        return count;
    }
}
