package org.orrery.rategroup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Execution;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Port;

/** The names, ids and sizes of the design document's tables. */
class DescriptorTest {

    private final InstanceSpec spec = Rig.builder().start().self().spec();
    private final ComponentDescriptor group = spec.component();

    @Test
    void hasTheDocumentsConnectorsAndOneForTheTimesOfItsCycles() {
        assertThat(group.execution()).isEqualTo(Execution.ACTIVE);
        assertThat(group.inputs())
                .map(input -> describe(input) + " " + input.kind())
                .containsExactly("Tick_T_Recv_Async Tick ASYNC");
        assertThat(group.outputs())
                .map(DescriptorTest::describe)
                .containsExactlyInAnyOrder(
                        "Tick_T_Send Tick[]",
                        "Pet_T_Send Pet",
                        "cycles CycleSink",
                        "Data_Product_T_Send TelemetrySink",
                        "Event_T_Send EventSink",
                        "Sys_Time_T_Get TimeSource");
        assertThat(group.largestQueueEntry(Buffers.DEFAULT)).isEqualTo(17);
    }

    @Test
    void hasTheDocumentsSettingsAndDefaults() {
        assertThat(spec.settings())
                .isEqualTo(Map.of(
                        "ticks-per-timing-report", 1L,
                        "timing-report-delay-ticks", 3L,
                        "issue-time-exceeded-events", false));
    }

    @Test
    void hasTheDocumentsEventsAndDataProductAndNoCommand() {
        assertThat(group.events())
                .map(DescriptorTest::describe)
                .containsExactly(
                        "0 Cycle_Slip 112",
                        "1 Max_Cycle_Time_Exceeded 96",
                        "2 Max_Execution_Time_Exceeded 96",
                        "3 Component_Has_Full_Queue 112",
                        "4 Incoming_Tick_Dropped 96");
        assertThat(group.channels()).map(DescriptorTest::describe).containsExactly("0 Timing_Report 256");
        assertThat(group.commands()).isEmpty();
    }

    private static String describe(Port port) {
        return port.name() + " " + port.type().replaceAll(".*\\.", "") + (port.isArrayed() ? "[]" : "");
    }

    private static String describe(Definition definition) {
        return definition.localId() + " " + definition.name() + " "
                + Byte.SIZE * definition.type().maxSize();
    }
}
