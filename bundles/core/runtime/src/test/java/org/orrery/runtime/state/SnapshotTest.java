package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.orrery.model.Type;

/** The state of one object goes, through bytes, to another of its class. */
class SnapshotTest {
    enum Mode {
        IDLE,
        BUSY
    }

    record Point(int x, double[] more) {}

    static final class Node {
        final Object lock = new Object();
        final Runnable bump = () -> this.value++;
        int value;
        Node next;
    }

    static final class Subject {
        static final Point ORIGIN = new Point(0, new double[1]);

        final int[] samples = new int[3];
        final transient int[] sameSamples = samples;
        final Point fixed = new Point(1, new double[2]);
        final ReentrantLock lock = new ReentrantLock();
        final LongSupplier first = () -> samples[0];
        final Map<String, Node> nodes = new TreeMap<>(Comparator.comparing(String::length));
        final AtomicLong count = new AtomicLong();
        final ByteBuffer buffer = ByteBuffer.allocate(8);
        final Random dice = new Random(1);
        final List<Object> things = new ArrayList<>();
        Point at = new Point(2, new double[0]);
        LongSupplier chosen;
        Mode mode = Mode.IDLE;
        transient int scratch;
    }

    private final Subject from = new Subject();
    private final Subject to = new Subject();

    private void copyAfter(Runnable change) throws CarryException {
        Snapshot snapshot = Snapshot.prepare(from);
        change.run();
        Snapshot.restore(snapshot.take(), to);
    }

    @Test
    void fillsWhatTheConstructorMadeWhereItStands() throws Exception {
        ReentrantLock ownLock = to.lock;
        copyAfter(() -> {
            from.samples[0] = 7;
            from.fixed.more()[1] = 0.5;
            from.count.set(9);
            from.buffer.putShort((short) 3);
            from.mode = Mode.BUSY;
            from.scratch = 4;
        });

        assertThat(to.sameSamples).isSameAs(to.samples).containsExactly(7, 0, 0);
        assertThat(to.fixed.more()).containsExactly(0, 0.5);
        assertThat(to.count).hasValue(9);
        assertThat(to.buffer.flip().getShort()).isEqualTo((short) 3);
        assertThat(to.mode).isEqualTo(Mode.BUSY);
        assertThat(to.scratch).isZero();
        assertThat(to.lock).isSameAs(ownLock);
    }

    @Test
    void aLambdaOrAConstantThatHasMovedIsTheOtherObjectsOwn() throws Exception {
        copyAfter(() -> {
            from.chosen = from.first;
            from.at = Subject.ORIGIN;
        });

        assertThat(to.chosen).isSameAs(to.first);
        assertThat(to.at).isSameAs(Subject.ORIGIN);
    }

    @Test
    void keepsCyclesSharingAndOrders() throws Exception {
        copyAfter(() -> {
            Node node = new Node();
            node.next = node;
            node.value = 5;
            from.nodes.put("zz", node);
            from.nodes.put("aaa", node);
            from.things.add(from.samples);
        });

        Node node = to.nodes.get("zz");
        node.bump.run();
        assertThat(to.nodes.keySet()).containsExactly("zz", "aaa");
        assertThat(node).isSameAs(node.next).isSameAs(to.nodes.get("aaa"));
        assertThat(node.value).isEqualTo(6);
        assertThat(node.lock).isNotSameAs(from.nodes.get("zz").lock);
        assertThat(to.things.get(0)).isSameAs(to.samples);
    }

    @Test
    void makesTheJdksValuesAndContainersAnew() throws Exception {
        List<Object> values = List.of(
                "text",
                'c',
                new BigDecimal("1.50"),
                Duration.ofMillis(3),
                Path.of("a", "b"),
                StandardCharsets.UTF_8,
                OptionalInt.of(3),
                OptionalLong.empty(),
                Optional.of(Mode.BUSY),
                List.of(1, 2),
                Set.of("s"),
                Map.of("k", 1L),
                Map.entry(1, 2),
                Arrays.asList("a", null),
                EnumSet.noneOf(Mode.class),
                new EnumMap<>(Map.of(Mode.BUSY, 1)),
                new LinkedHashMap<>(Map.of("k", "v")),
                new Type.Array(new Type.Bool(), 2));
        copyAfter(() -> from.things.addAll(values));

        assertThat(to.things).isEqualTo(values);
    }

    @Test
    void keepsTheBoundAndTheOrderOfAQueueAndTheSeedOfARandom() throws Exception {
        copyAfter(() -> {
            PriorityQueue<Integer> largestFirst = new PriorityQueue<>(Comparator.<Integer>reverseOrder());
            largestFirst.addAll(List.of(1, 3, 2));
            from.things.addAll(List.of(largestFirst, new ArrayBlockingQueue<>(4), new String[] {"a", null}));
            from.dice.nextInt();
        });

        assertThat(((PriorityQueue<?>) to.things.get(0)).poll()).isEqualTo(3);
        assertThat(((ArrayBlockingQueue<?>) to.things.get(1)).remainingCapacity())
                .isEqualTo(4);
        assertThat((String[]) to.things.get(2)).containsExactly("a", null);
        assertThat(to.dice.nextLong()).isEqualTo(from.dice.nextLong());
    }

    @Test
    void refusesWhatItCannotHoldAndNamesTheField() {
        assertThatThrownBy(() -> copyAfter(() -> from.things.add(new CountDownLatch(1))))
                .hasMessageContaining("Subject.things holds a CountDownLatch, which a snapshot cannot hold");
    }

    @Test
    void refusesAChainThatIsTooLongForTheStack() {
        Node head = new Node();
        for (int i = 0; i < 200_000; i++) {
            Node before = new Node();
            before.next = head;
            head = before;
        }
        Node chain = head;

        assertThatThrownBy(() -> copyAfter(() -> from.things.add(chain))).hasMessageContaining("too long a chain");
    }
}
