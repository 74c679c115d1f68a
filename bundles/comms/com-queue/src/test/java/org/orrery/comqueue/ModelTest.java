package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.comms.ComStatus;
import org.orrery.comqueue.Rig.Entry;

/** Random tables and traffic, against a model that picks the least recently served of the most urgent queues. */
class ModelTest {
    private static final int STEPS = 400;

    private static final class Lane {
        final String type;
        final int index;
        final Entry entry;
        final Deque<String> messages = new ArrayDeque<>();
        int lastServed;
        long mark;
        boolean throttled;

        Lane(String type, int index, Entry entry) {
            this.type = type;
            this.index = index;
            this.entry = entry;
        }
    }

    private final List<Lane> lanes = new ArrayList<>();
    private final List<String> sent = new ArrayList<>();
    private final List<String> overflows = new ArrayList<>();
    private boolean ready;
    private int turns;
    private long dropped;

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheModelAndLosesNoBuffer(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Rig rig = new Rig(
                addLanes("com", random.nextInt(1, 5), random),
                addLanes("buffer", random.nextInt(1, 4), random),
                builder -> {});
        int arrivalPercent = random.nextInt(30, 80);

        for (int step = 0; step < STEPS; step++) {
            if (random.nextInt(100) < arrivalPercent) {
                int queue = random.nextInt(lanes.size());
                String hex = "%04x".formatted(step) + "ab".repeat(random.nextInt(4));
                rig.offer(queue, hex);
                arrive(lanes.get(queue), hex);
            } else if (random.nextInt(8) == 0) {
                rig.status(ComStatus.FAILURE);
                ready = false;
            } else if (random.nextInt(8) == 0) {
                checkTelemetry(rig.run());
            } else {
                rig.status(ComStatus.SUCCESS);
                serve();
            }
            if (step % 50 == seed % 50) {
                rig.bench.swap();
            }
            if (random.nextInt(3) == 0 || step == STEPS - 1) {
                assertThat(rig.drain()).as("step %d", step).isEqualTo(sent);
                sent.clear();
            }
        }

        assertThat(rig.bench.events("QueueOverflow"))
                .map(event -> List.copyOf(event.value().values()).toString().toLowerCase(Locale.ROOT))
                .isEqualTo(overflows);
        if (random.nextBoolean()) {
            rig.sendAll();
        } else {
            rig.offer(lanes.size() - 1, "00").bench.stop();
        }
        rig.pool.assertNoneOutstanding();
    }

    private List<Entry> addLanes(String type, int count, SplittableRandom random) {
        List<Entry> entries = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            entries.add(new Entry(random.nextInt(5), random.nextInt(3)));
            lanes.add(new Lane(type, index, entries.get(index)));
        }
        return entries;
    }

    private void arrive(Lane lane, String hex) {
        if (lane.messages.size() == lane.entry.depth()) {
            dropped++;
            if (!lane.throttled) {
                overflows.add("[" + lane.type + "_queue, " + lane.index + "]");
            }
            lane.throttled = true;
            return;
        }
        lane.messages.add(hex);
        lane.mark = Math.max(lane.mark, lane.messages.size());
        if (ready) {
            serve();
        }
    }

    private void serve() {
        Optional<Lane> next = lanes.stream()
                .filter(lane -> !lane.messages.isEmpty())
                .min(Comparator.<Lane>comparingInt(lane -> lane.entry.priority())
                        .thenComparingInt(lane -> lane.lastServed)
                        .thenComparingInt(lanes::indexOf));
        ready = next.isEmpty();
        next.ifPresent(lane -> {
            sent.add(lane.type + " " + lane.messages.remove());
            lane.lastServed = ++turns;
            lane.throttled = false;
        });
    }

    private void checkTelemetry(Rig rig) {
        assertThat(rig.latest("comQueueDepth")).isEqualTo(takeMarks("com"));
        assertThat(rig.latest("buffQueueDepth")).isEqualTo(takeMarks("buffer"));
        assertThat(rig.latest("dropped")).isEqualTo(List.of(dropped));
    }

    private List<Long> takeMarks(String type) {
        List<Long> marks = new ArrayList<>(Collections.nCopies(8, 0L));
        lanes.stream().filter(lane -> lane.type.equals(type)).forEach(lane -> {
            marks.set(lane.index, lane.mark);
            lane.mark = 0;
        });
        return marks;
    }
}
