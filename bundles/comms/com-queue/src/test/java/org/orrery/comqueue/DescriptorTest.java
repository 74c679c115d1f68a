package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.comqueue.Rig.Entry;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.Port;

/** The names and ids of the design document's tables, and its checks of the configuration. */
class DescriptorTest {
    private final Rig rig = Rig.standard();
    private final ComponentDescriptor queue = rig.bench.self().spec().component();

    @Test
    void hasTheDocumentsPorts() {
        assertThat(queue.execution()).isEqualTo(Execution.ACTIVE);
        assertThat(queue.inputs())
                .filteredOn(input -> input.kind() != Kind.ASYNC || input.priority() != 0)
                .map(DescriptorTest::describe)
                .containsExactly("backlog Backlog");
        assertThat(queue.inputs())
                .map(DescriptorTest::describe)
                .containsExactlyInAnyOrder(
                        "comStatusIn ComStatusSink",
                        "comQueueIn ComSink[]",
                        "buffQueueIn BufferSink[]",
                        "run Tick",
                        "backlog Backlog");
        assertThat(queue.outputs())
                .map(DescriptorTest::describe)
                .startsWith("comQueueSend ComSink", "buffQueueSend BufferSink", "deallocate BufferSink");
    }

    @Test
    void hasTheDocumentsEventAndChannelsWithinTheDefaultBuffers() {
        assertThat(queue.events())
                .map(event -> event.localId() + " " + event.name() + " " + event.severity())
                .startsWith("0 QueueOverflow WARNING_HI");
        assertThat(List.of(ComQueue.QueueType.values())).map(Enum::name).containsExactly("COM_QUEUE", "BUFFER_QUEUE");
        assertThat(queue.channels())
                .map(channel -> channel.localId() + " " + channel.name())
                .startsWith("0 comQueueDepth", "1 buffQueueDepth");
        assertThat(queue.channels()).allMatch(channel -> channel.type().maxSize() <= Buffers.DEFAULT.telemetry());
    }

    @Test
    void takesPrioritiesUpToTheNumberOfQueuesAndNoFurther() {
        assertThat(Rig.withPriorities(3, 0, 3).offer(0, "01").sendAll()).containsExactly("com 01");
        assertThatThrownBy(() -> Rig.withPriorities(0, 0, 4))
                .hasMessage("buffer-queues[0] has priority 4. Give it one from 0 to 3, the number of queues");
    }

    @Test
    @Tag("SVC-COMQUEUE-004")
    void needsAQueueForEachPortAndAllowsQueuesThatAreNotWired() {
        assertThatThrownBy(() -> Rig.with(builder -> builder.size("comQueueIn", 3)))
                .hasMessage("comQueueIn[2] has no queue. Give com-queues an entry for each index: it has 2");
        assertThatThrownBy(() -> new Rig(List.of(), List.of(), builder -> {}))
                .hasMessageContaining("there is no queue");

        Rig spare =
                new Rig(List.of(new Entry(1, 0)), List.of(new Entry(1, 0)), builder -> builder.size("buffQueueIn", 0));
        assertThat(spare.offer(0, "01").sendAll()).containsExactly("com 01");
    }

    private static String describe(Port port) {
        return port.name() + " " + port.type().replaceAll(".*\\.", "") + (port.isArrayed() ? "[]" : "");
    }
}
