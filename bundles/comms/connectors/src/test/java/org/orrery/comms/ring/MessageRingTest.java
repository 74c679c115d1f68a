package org.orrery.comms.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

class MessageRingTest {
    @Test
    void agreesWithADequeThoughRingsOfOtherShapesTakeOver() {
        Random random = new Random(28);
        Deque<Bytes> model = new ArrayDeque<>();
        int capacity = 3;
        int bytes = 3;
        MessageRing ring = new MessageRing(capacity, bytes);
        for (int step = 0; step < 20_000; step++) {
            byte[] message = new byte[random.nextInt(5)];
            random.nextBytes(message);
            if (random.nextBoolean()) {
                boolean fits = model.size() < capacity && message.length <= bytes;
                assertThat(ring.offer(Bytes.of(message))).isEqualTo(fits);
                if (fits) {
                    model.add(Bytes.of(message));
                }
            } else if (random.nextBoolean() && !model.isEmpty()) {
                assertThat(ring.peek(new Bytes())).isEqualTo(model.remove());
                ring.remove();
            } else {
                int room = random.nextInt(5);
                MessageRing next = new MessageRing(room, message.length);
                boolean fits = model.size() <= room && model.stream().allMatch(held -> held.length() <= message.length);
                assertThat(next.canHold(ring)).isEqualTo(fits);
                if (fits) {
                    next.takeOver(ring);
                    ring = next;
                    capacity = room;
                    bytes = message.length;
                }
            }
            assertThat(ring.size()).isEqualTo(model.size());
        }
    }

    @Test
    void refusesToTakeOverWhatItHasNoRoomFor() {
        MessageRing before = new MessageRing(2, 4);
        before.offer(Bytes.ofHex("010203"));

        assertThatThrownBy(() -> new MessageRing(2, 2).takeOver(before)).hasMessageContaining("up to 3 bytes");
        assertThat(before.peek(new Bytes())).hasToString("010203");
    }
}
