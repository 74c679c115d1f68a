package org.orrery.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.packed.Bytes;

class IntakeTest {
    private static final int SENDERS = 3;
    private static final int EACH = 600;

    private final Intake intake = new Intake(16_385);

    @Test
    @Timeout(120)
    void keepsEverySendersRecordsWholeAndInOrderAsTheRingWraps() {
        CompletableFuture<Void> sent = CompletableFuture.allOf(IntStream.range(0, SENDERS)
                .mapToObj(sender -> CompletableFuture.runAsync(() -> send(sender), task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new));
        int[] next = new int[SENDERS];
        List<Long> wrong = new ArrayList<>();
        Intake.Taker check = (position, isEvent, time, sender, bytes) -> {
            if (time != next[sender]++ || !bytes.equals(body((int) time))) {
                wrong.add(position);
            }
        };

        while (!sent.isDone()) {
            intake.drain(check);
        }
        intake.drain(check);

        assertThat(wrong).isEmpty();
        assertThat(next).containsOnly(EACH);
    }

    private void send(int sender) {
        for (int count = 0; count < EACH; ) {
            count += intake.offer(false, count, sender, body(count)) == Intake.Outcome.FULL ? 0 : 1;
        }
    }

    /** Of every length in turn. */
    private static Bytes body(int count) {
        byte[] bytes = new byte[count % 256];
        Arrays.fill(bytes, (byte) count);
        return Bytes.of(bytes);
    }
}
