package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

/** A ComQueue on the bench, with a link that notes what it is sent. Queues are numbered as in the table: Com ones first. */
final class Rig {
    final BenchBuffers pool = new BenchBuffers(16, 4096);
    final Bench<ComQueue, ComQueue.Outputs> bench;
    private final int comCount;
    private final List<String> sent = new ArrayList<>();

    /** The size and rank of one queue. */
    record Entry(int depth, int priority) {}

    Rig(List<Entry> coms, List<Entry> buffers, Consumer<BenchBuilder<ComQueue, ComQueue.Outputs>> changes) {
        comCount = coms.size();
        var builder = Bench.of(ComQueue.class, ComQueue.Outputs.class)
                .set("com-queues", settings(coms))
                .set("buffer-queues", settings(buffers))
                .size("comQueueIn", coms.size())
                .size("buffQueueIn", buffers.size())
                .pool(pool)
                .bind(
                        "comQueueSend",
                        ComSink.class,
                        (data, context) -> sent.add("com " + data + (context == 0 ? "" : " with a context")))
                .bind("buffQueueSend", BufferSink.class, handle -> sent.add("buffer " + pool.consume(handle)))
                .bind("deallocate", BufferSink.class, pool::deallocate);
        changes.accept(builder);
        bench = builder.start();
    }

    /** Two Com queues and a buffer queue, each three deep. */
    static Rig withPriorities(int com0, int com1, int buffer0) {
        return new Rig(List.of(new Entry(3, com0), new Entry(3, com1)), List.of(new Entry(3, buffer0)), builder -> {});
    }

    /** As {@link #withPriorities}, with 0, 1 and 2. */
    static Rig with(Consumer<BenchBuilder<ComQueue, ComQueue.Outputs>> changes) {
        return new Rig(List.of(new Entry(3, 0), new Entry(3, 1)), List.of(new Entry(3, 2)), changes);
    }

    static Rig standard() {
        return withPriorities(0, 1, 2);
    }

    /** Offers messages to a queue's port, and does not dispatch. */
    Rig offer(int queue, String... messagesInHex) {
        for (String hex : messagesInHex) {
            if (queue < comCount) {
                bench.input("comQueueIn[" + queue + "]", ComSink.class).com(Bytes.ofHex(hex), 7);
            } else {
                bench.input("buffQueueIn[" + (queue - comCount) + "]", BufferSink.class)
                        .buffer(pool.lend(Bytes.ofHex(hex)));
            }
        }
        return this;
    }

    Rig status(ComStatus... statuses) {
        for (ComStatus status : statuses) {
            bench.input("comStatusIn", ComStatusSink.class).status(status);
        }
        return this;
    }

    Rig run() {
        bench.input("run", Tick.class).tick(0, 0);
        bench.drain();
        return this;
    }

    /** Handles all that is waiting, and gives what the link has been sent since the last look. */
    List<String> drain() {
        bench.drain();
        assertThat(bench.takeIncidents()).isEmpty();
        List<String> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }

    /** Answers each message with a SUCCESS until there is no other, and gives them all. */
    List<String> sendAll() {
        List<String> all = new ArrayList<>();
        while (all.addAll(status(ComStatus.SUCCESS).drain())) {
            assertThat(all).hasSizeLessThan(10_000);
        }
        return all;
    }

    /** The latest value of a channel, with the fields or elements of one that has several. */
    List<?> latest(String channel) {
        List<Object> values = bench.telemetry(channel, Object.class);
        Object last = values.get(values.size() - 1);
        return last instanceof Map<?, ?> fields
                ? List.copyOf(fields.values())
                : last instanceof List<?> elements ? elements : List.of(last);
    }

    /** A depth channel's value, which has zeros after these. */
    static int[] marks(int... first) {
        return Arrays.copyOf(first, 8);
    }

    private static List<Map<String, Integer>> settings(List<Entry> entries) {
        return entries.stream()
                .map(entry -> Map.of("depth", entry.depth(), "priority", entry.priority()))
                .toList();
    }
}
