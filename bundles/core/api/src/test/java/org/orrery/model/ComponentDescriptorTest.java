package org.orrery.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;

class ComponentDescriptorTest {
    private static final Type.Struct NOTHING = new Type.Struct("Nothing", List.of());
    private static final InputDefinition COMMANDS = new InputDefinition(
            "commandIn",
            Role.COMMANDS.connectorType(),
            Role.COMMANDS,
            0,
            "",
            Kind.SYNC,
            0,
            false,
            false,
            260,
            List.of());

    private static InputDefinition tick(Kind kind, int size) {
        return new InputDefinition("tickIn", "demo.Tick", Role.NONE, size, "", kind, 0, false, true, 12, List.of());
    }

    private static ComponentDescriptor component(Kind command, InputDefinition... inputs) {
        return new ComponentDescriptor(
                "demo.Outer$Unit",
                "",
                Execution.ACTIVE,
                1,
                NOTHING,
                List.of(inputs),
                List.of(),
                List.of(new CommandDefinition("Reset", 0, NOTHING, "", command, 0)),
                List.of(),
                List.of());
    }

    @Test
    void isNamedByItsInnermostClass() {
        assertThat(component(Kind.SYNC).name()).isEqualTo("Unit");
    }

    @Test
    void findsAStandardConnectorByItsUsualNameToo() {
        ComponentDescriptor component = component(Kind.SYNC, COMMANDS, tick(Kind.SYNC, 0));
        assertThat(component.input("Command_In")).contains(COMMANDS);
        assertThat(component.input("commands")).contains(COMMANDS);
        assertThat(component.input("none")).isEmpty();
    }

    @Test
    void chargesTheQueueForTheLargestMessageThatMayWait() {
        assertThat(component(Kind.SYNC, COMMANDS, tick(Kind.SYNC, 0)).largestQueueEntry(Buffers.DEFAULT))
                .isZero();
        assertThat(component(Kind.SYNC, COMMANDS, tick(Kind.ASYNC, 0)).largestQueueEntry(Buffers.DEFAULT))
                .isEqualTo(17);
        assertThat(component(Kind.SYNC, COMMANDS, tick(Kind.ASYNC, 2)).largestQueueEntry(Buffers.DEFAULT))
                .isEqualTo(19);
        assertThat(component(Kind.ASYNC, COMMANDS, tick(Kind.ASYNC, 0)).largestQueueEntry(Buffers.DEFAULT))
                .isEqualTo(106);
    }

    @Test
    void leavesTheSizeOfAnOpenArrayToItsInstance() {
        InstanceSpec instance = new InstanceSpec(
                "unit", component(Kind.SYNC), IdBases.of(1), 0, Map.of("tickIn", 5), Map.of(), Map.of());
        assertThat(Stream.of(0, 2, Input.ANY).map(size -> instance.count(tick(Kind.SYNC, size))))
                .containsExactly(1, 2, 5);
    }
}
