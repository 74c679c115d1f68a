package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.router.Rig.RESPONSES;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Execution;
import org.orrery.model.InputDefinition;
import org.orrery.model.Port;
import org.orrery.testkit.Bench;

/** The names, ids and sizes of the design document's tables. */
class DescriptorTest {

    private final ComponentDescriptor router =
            Rig.builder().start().self().spec().component();

    @Test
    void hasTheDocumentsConnectors() {
        assertThat(router.execution()).isEqualTo(Execution.ACTIVE);
        assertThat(router.inputs())
                .map(input -> describe(input)
                        + (router.queues(input) ? " queued in " + entrySize(input) : " " + input.kind()))
                .containsExactlyInAnyOrder(
                        "Command_T_To_Route_Recv_Async CommandSink queued in 106",
                        "Command_T_To_Route_Recv_Sync CommandSink SYNC",
                        "Command_Response_T_Recv_Async ResponseSink queued in 12",
                        "Command_T_Recv_Async CommandSink queued in 106");
        assertThat(router.outputs())
                .map(DescriptorTest::describe)
                .containsExactlyInAnyOrder(
                        "Command_T_Send CommandSink[]",
                        "Command_Response_T_To_Forward_Send ResponseSink[]",
                        "Command_Response_T_Send ResponseSink",
                        "Event_T_Send EventSink",
                        "Data_Product_T_Send TelemetrySink",
                        "Sys_Time_T_Get TimeSource");
    }

    @Test
    void declaresAllThatItsInputsCallOnASendersThread() {
        List<String> answering = List.of("Command_Response_T_To_Forward_Send", "Event_T_Send", "Data_Product_T_Send");

        assertThat(List.of("Command_T_To_Route_Recv_Async", "Command_T_To_Route_Recv_Sync", RESPONSES))
                .allSatisfy(name ->
                        assertThat(router.input(name).orElseThrow().reaches()).containsAll(answering));
    }

    @Test
    void needsTheSizeOfItsTable() {
        assertThatThrownBy(() -> Bench.of(CommandRouter.class).start()).hasMessageContaining("max-number-of-commands");
    }

    @Test
    void hasTheDocumentsCommands() {
        assertThat(router.commands())
                .map(DescriptorTest::describe)
                .containsExactly("0 Noop 0", "1 Noop_Arg 32", "2 Noop_Response 0", "3 Reset_Data_Products 0");
    }

    @Test
    void hasTheDocumentsEvents() {
        assertThat(router.events())
                .map(DescriptorTest::describe)
                .containsExactly(
                        "0 Command_Received 40",
                        "1 Command_Execution_Successful 56",
                        "2 Command_Execution_Failure 56",
                        "3 Command_Id_Not_Registered 40",
                        "4 Registration_Id_Conflict 16",
                        "5 Router_Table_Full 16",
                        "6 Outgoing_Command_Dropped 40",
                        "7 Incoming_Command_Dropped 40",
                        "8 Noop_Command_Dropped 40",
                        "9 Command_Response_Dropped 56",
                        "10 Noop_Received 0",
                        "11 Noop_Arg_Received 32",
                        "12 Noop_Response_Received 0",
                        "13 Noop_Response_Forwarding_Success 56",
                        "14 Forwarded_Command_Response_Dropped 56",
                        "15 Invalid_Command_Source_Id 56",
                        "16 Invalid_Command_Received 112",
                        "17 Data_Products_Reset 0");
    }

    @Test
    void hasTheDocumentsDataProducts() {
        assertThat(router.channels())
                .map(DescriptorTest::describe)
                .containsExactly(
                        "0 Command_Receive_Count 16",
                        "1 Command_Success_Count 16",
                        "2 Command_Failure_Count 16",
                        "3 Last_Received_Command 16",
                        "4 Last_Successful_Command 16",
                        "5 Last_Failed_Command 24",
                        "6 Noop_Arg_Last_Value 32");
    }

    private int entrySize(InputDefinition input) {
        return router.messageSize(input, Buffers.DEFAULT) + router.queueOverhead();
    }

    private static String describe(Port port) {
        return port.name() + " " + port.type().replaceAll(".*\\.", "") + (port.isArrayed() ? "[]" : "");
    }

    private static String describe(Definition definition) {
        return definition.localId() + " " + definition.name() + " "
                + Byte.SIZE * definition.type().maxSize();
    }
}
