package org.orrery.runtime.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.Waiting;

/** Drives a mailbox and a plain list with the same random steps. */
class MailboxModelTest {
    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void behavesAsAListOfMessagesWould(int seed) {
        Random random = new Random(seed);
        List<Lane> lanes = Stream.generate(
                        () -> new Lane(random.nextInt(300), random.nextInt(3) == 0, random.nextInt(5) == 0))
                .limit(1 + random.nextInt(5))
                .toList();
        List<Integer> priorities = random.nextBoolean() ? List.of(0) : List.of(0, 7, 255);
        Model model = new Model(random.nextInt(2_000), random.nextBoolean() ? 5 : 7, lanes, priorities.size() > 1);
        Mailbox mailbox = new Mailbox(
                model.capacity, model.overhead, lanes, Set.copyOf(priorities), Long.MAX_VALUE, Waiting.REAL);
        mailbox.setOpen(true);
        Packer buffer = mailbox.newBuffer();
        long horizon = Mailbox.ALL;

        for (int step = 0; step < 1_000; step++) {
            boolean filling = step / 100 % 2 == 0;
            if (random.nextInt(10) < (filling ? 7 : 3)) {
                int lane = random.nextInt(lanes.size());
                int priority = priorities.get(random.nextInt(priorities.size()));
                byte[] bytes = new byte[random.nextInt(lanes.get(lane).maxSize() + 2)];
                random.nextBytes(bytes);
                boolean control = random.nextInt(8) == 0;
                assertThat(mailbox.offer(lane, priority, Bytes.of(bytes), control, false))
                        .isEqualTo(model.offer(lane, priority, Bytes.of(bytes), control));
            } else if (random.nextInt(10) == 0) {
                horizon = random.nextBoolean() ? mailbox.horizon() : Mailbox.ALL;
            } else {
                Optional<Message> expected = model.poll(horizon);
                assertThat(mailbox.poll(horizon, buffer))
                        .isEqualTo(expected.map(Message::lane).orElse(Mailbox.NONE));
                expected.ifPresent(message -> assertThat(buffer.packed()).isEqualTo(message.bytes()));
            }
            assertThat(List.of(mailbox.usedBytes(), mailbox.peakBytes(), mailbox.waiting()))
                    .isEqualTo(List.of(model.used(message -> true), model.peak, model.messages.size()));
            assertThat(mailbox.accepted()).isEqualTo(mailbox.delivered() + mailbox.waiting() + mailbox.merged());
        }
    }

    private record Message(int lane, int priority, long arrival, int cost, Bytes bytes) {}

    private static final class Model {
        final List<Message> messages = new ArrayList<>();
        final int capacity;
        final int overhead;
        final List<Lane> lanes;
        final boolean slots;
        final int largest;
        long arrivals;
        int peak;

        Model(int capacity, int overhead, List<Lane> lanes, boolean slots) {
            this.capacity = capacity;
            this.overhead = overhead;
            this.lanes = lanes;
            this.slots = slots;
            largest = lanes.stream().mapToInt(Lane::maxSize).max().orElseThrow() + overhead;
        }

        boolean offer(int lane, int priority, Bytes bytes, boolean control) {
            if (bytes.length() > lanes.get(lane).maxSize()) {
                return false;
            }
            if (lanes.get(lane).merge() && messages.stream().anyMatch(message -> message.lane() == lane)) {
                messages.replaceAll(old ->
                        old.lane() == lane ? new Message(lane, old.priority(), old.arrival(), old.cost(), bytes) : old);
                return true;
            }
            int cost = slots ? largest : bytes.length() + overhead;
            int periodic = used(message -> lanes.get(message.lane()).periodic());
            boolean crowding = lanes.get(lane).periodic()
                    && !lanes.stream().allMatch(Lane::periodic)
                    && periodic > 0
                    && periodic + cost > capacity / 2;
            int room = capacity + (control ? Mailbox.RESERVED_MESSAGES * largest : 0);
            if (used(message -> true) + cost > room || (crowding && !control)) {
                return false;
            }
            messages.add(new Message(lane, priority, arrivals++, cost, bytes));
            peak = Math.max(peak, used(message -> true));
            return true;
        }

        Optional<Message> poll(long horizon) {
            Optional<Message> next = messages.stream()
                    .filter(message -> message.arrival() < horizon)
                    .min(Comparator.comparingInt(Message::priority).reversed().thenComparingLong(Message::arrival));
            next.ifPresent(messages::remove);
            return next;
        }

        int used(Predicate<Message> which) {
            return messages.stream().filter(which).mapToInt(Message::cost).sum();
        }
    }
}
