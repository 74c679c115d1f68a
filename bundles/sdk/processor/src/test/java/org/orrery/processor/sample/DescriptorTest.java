package org.orrery.processor.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InputDefinition;
import org.orrery.model.Limits;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Port;
import org.orrery.model.Role;
import org.orrery.model.Type;

class DescriptorTest {
    private final ComponentDescriptor oven = read(Oven.class);

    static ComponentDescriptor read(Class<?> component) {
        try (InputStream in = component.getClassLoader().getResourceAsStream(Descriptors.pathOf(component.getName()))) {
            return Descriptors.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void describesTheClass() {
        assertThat(oven.name()).isEqualTo("Oven");
        assertThat(oven.description()).isEqualTo("Bakes at a set point, in <degC>.");
        assertThat(oven.execution()).isEqualTo(Execution.ACTIVE);
        assertThat(oven.queueDepth()).isEqualTo(8);
    }

    @Test
    void givesABareComponentNoStandardConnectors() {
        ComponentDescriptor bare = read(GlueTest.Bare.class);
        assertThat(bare.name()).isEqualTo("Bare");
        assertThat(bare.inputs()).isEmpty();
        assertThat(bare.outputs()).isEmpty();
        assertThat(bare.settings().fields()).isEmpty();
    }

    @Test
    void describesInputs() {
        assertThat(oven.inputs().get(0))
                .isEqualTo(new InputDefinition(
                        "beat",
                        Beat.class.getName(),
                        Role.NONE,
                        0,
                        "Runs a cycle.",
                        Kind.ASYNC,
                        3,
                        true,
                        true,
                        12,
                        List.of()));
        assertThat(oven.inputs())
                .extracting(
                        Port::name,
                        Port::role,
                        Port::size,
                        InputDefinition::kind,
                        InputDefinition::priority,
                        InputDefinition::messageSize)
                .endsWith(
                        tuple("doors", Role.NONE, Input.ANY, Kind.ASYNC, 0, 12),
                        tuple("level", Role.NONE, 0, Kind.GUARDED, 0, 0),
                        tuple("visit", Role.NONE, 0, Kind.SYNC, 0, 0),
                        tuple("commandIn", Role.COMMANDS, 0, Kind.GUARDED, 9, 260));
    }

    @Test
    void describesOutputs() {
        assertThat(oven.outputs())
                .extracting(Port::name, Port::role, Port::size, OutputDefinition::optional)
                .containsExactly(
                        tuple("probe", Role.NONE, 0, false),
                        tuple("alive", Role.NONE, 0, true),
                        tuple("fans", Role.NONE, 3, false),
                        tuple("responses", Role.RESPONSES, 0, true),
                        tuple("eventOut", Role.EVENTS, 0, true),
                        tuple("telemetry", Role.TELEMETRY, 0, true),
                        tuple("time", Role.TIME, 0, true));
    }

    @Test
    void numbersInOrderOfDeclarationFromEachPinnedId() {
        assertThat(oven.commands())
                .extracting(Definition::name, Definition::localId)
                .containsExactly(tuple("Set_Point", 0), tuple("Program", 4), tuple("NOOP", 5));
        assertThat(oven.events()).extracting(Definition::localId).containsExactly(0, 7, 8);
        assertThat(oven.channels()).extracting(Definition::localId).containsExactly(0, -1, 1, 2);
    }

    @Test
    void saysWhichIdsTheSourcePins() {
        assertThat(oven.commands()).extracting(Definition::pinned).containsExactly(false, true, false);
        assertThat(oven.events()).extracting(Definition::pinned).containsExactly(false, true, false);
        assertThat(oven.channels()).noneMatch(Definition::pinned);
    }

    @Test
    void describesACommandAndItsArguments() {
        Field celsius = new Field("Celsius", new Type.Real(32, 0, 300), "the new one", Optional.empty());
        assertThat(oven.commands().get(0))
                .isEqualTo(new CommandDefinition(
                        "Set_Point",
                        0,
                        new Type.Struct("Set_Point", List.of(celsius)),
                        "Moves the set point.",
                        Kind.GUARDED,
                        0));
    }

    @Test
    void describesAnEvent() {
        assertThat(oven.events().get(0))
                .extracting(
                        EventDefinition::severity,
                        EventDefinition::format,
                        EventDefinition::throttle,
                        EventDefinition::throttleSeconds)
                .containsExactly(Severity.ACTIVITY_HI, "Now {.1f} by {}", 3, 10);
    }

    @Test
    void flattensTheRecordOfAnEventAndNestsThatOfAChannel() {
        Field time = new Field("Time", new Type.Timestamp());
        Field count = new Field("Count", Type.Int.of(32, false), "its number", Optional.empty());
        Type slips = new Type.Int(16, false, 1, 0xFFFF);
        assertThat(oven.events().get(1).type().fields()).containsExactly(time, count, new Field("Total", slips));
        assertThat(oven.channels().get(3).type())
                .isEqualTo(new Type.Struct(
                        "Slip",
                        List.of(
                                new Field("Cycle", new Type.Struct("Cycle", List.of(time, count))),
                                new Field("Slips", slips))));
    }

    @Test
    void givesAChannelTheTypeOfItsOneParameterOrAStructOfSeveral() {
        Limits limits = new Limits(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 250, 300);
        assertThat(oven.channels().get(0))
                .isEqualTo(new ChannelDefinition(
                        "Temperature", 0, Type.Real.of(32), "", "degC", limits, Telemetry.Subject.SELF));
        assertThat(oven.channels().get(1).type()).isEqualTo(Type.Int.of(8, false));
        assertThat(oven.channels().get(2).type())
                .isEqualTo(new Type.Struct(
                        "State",
                        List.of(
                                new Field("Mode", new Type.Choice("Mode", List.of("Off", "Fan_Assisted"))),
                                new Field("Door_Open", new Type.Bool()))));
    }

    @Test
    void describesSettingsByTheirKeys() {
        assertThat(oven.settings().fields())
                .contains(
                        new Field(
                                "mass-kg",
                                new Type.Real(64, 0, Double.POSITIVE_INFINITY),
                                "the mass of the load",
                                Optional.of("0.4")),
                        new Field("label", new Type.Text(4096)),
                        new Field("warm-up", new Type.Interval(), "", Optional.of("2 s")),
                        new Field("rate", new Type.Frequency()),
                        new Field("grid", new Type.Sequence(new Type.Sequence(Type.Int.of(16, false)))));
    }
}
