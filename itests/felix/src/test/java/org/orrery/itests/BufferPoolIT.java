package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;

/** The downlink feature with its pool run dry, and its manager restarted. */
public class BufferPoolIT extends OnFelix {
    /** A queue whose link never comes up, so that it drops, counts and gives back every event that it is sent. */
    private static final String ASSEMBLY = """
            name: test
            features: [downlink]
            instances:
              sink: {type: ComQueue, config: {buffer-queues: [{depth: 0, priority: 0}]}}
            rate-groups:
              housekeeping: {members: [sink.run]}
            connections:
              - event-repeater.portOut -> sink.buffQueueIn
              - sink.deallocate -> buffers.deallocate
            """;

    private static final int EVENTS = 500;

    @Test
    public void keepsEventsWhileThePoolIsEmptyAndLoansWhileTheManagerRestarts() throws Exception {
        Operator operator = start(Files.writeString(folder.getRoot().toPath().resolve("test.yaml"), ASSEMBLY));
        List<Long> hoard = new ArrayList<>();
        operator.await("the pool's size", () -> operator.number("buffers.TotalBuffs") > 0);
        int total = (int) operator.number("buffers.TotalBuffs");
        // With one left, an event could be packed but not copied.
        operator.await("all but one of the buffers", () -> {
            // Looked up here, as the runner reads this class's signatures before the system has installed that type.
            long handle = operator.input("buffers", "allocate", BufferSource.class)
                    .orElseThrow()
                    .allocate(1);
            return handle != 0 && hoard.add(handle) && hoard.size() == total - 1;
        });

        EventSink packetizer =
                operator.input("packetizer", "events", EventSink.class).orElseThrow();
        for (int i = 0; i < EVENTS; i++) {
            packetizer.event(i, 0x7FF, Bytes.of());
        }
        operator.await("the backlog", () -> operator.number("packetizer.Backlog") >= EVENTS);
        operator.await("a value to be left in the store", () -> operator.number("packetizer.Values_Deferred") > 0);
        assertThat(operator.events())
                .filteredOn(line -> line.contains("NoBuffsAvailable"))
                .hasSizeBetween(1, 10);

        bundleNamed("org.orrery.buffer.manager").stop();
        bundleNamed("org.orrery.buffer.manager").start();
        operator.await(
                "the manager",
                () -> operator.input("buffers", "deallocate", BufferSink.class).isPresent());
        BufferSink manager =
                operator.input("buffers", "deallocate", BufferSink.class).orElseThrow();
        for (long handle : hoard) {
            manager.buffer(handle);
        }

        operator.await("the backlog to drain", () -> operator.number("packetizer.Backlog") == 0);
        operator.await("the events to arrive", () -> operator.number("sink.dropped") >= EVENTS);
        operator.await("every buffer to be back", () -> operator.number("buffers.CurrBuffs") == 0);
        assertThat(operator.number("packetizer.Dropped")).isZero();
        assertThat(operator.events()).noneMatch(line -> line.contains("BadReturn") || line.contains("Handler_Failed"));
    }
}
