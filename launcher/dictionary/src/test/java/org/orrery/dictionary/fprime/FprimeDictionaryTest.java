package org.orrery.dictionary.fprime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.dictionary.fprime.Loaded.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.assembly.Plan;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.Draft;
import org.orrery.fprime.DispatcherEvent;
import org.orrery.fprime.Packets;
import org.orrery.fprime.ValueWriter;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Dictionary;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Limits;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

class FprimeDictionaryTest {
    private static final int BASE = 0x200;
    private static final Type F32 = Type.Real.of(32);
    private static final Type COLOUR = new Type.Choice("Colour", List.of("Red", "Green"));

    private final List<CommandDefinition> commands = new ArrayList<>();
    private final List<EventDefinition> events = new ArrayList<>();
    private final List<ChannelDefinition> channels = new ArrayList<>();
    private final List<InstanceSpec> framers = new ArrayList<>();

    @Test
    void listsParametersWithTheCommandsThatTheGroundsToolsExpect() throws DictionaryException {
        Type mixed = struct(COLOUR, new Type.Array(new Type.Interval(), 2), new Type.Blob(2), new Type.Timestamp());
        Loaded loaded = Loaded.from(new FprimeDictionary()
                .write(new Draft()
                        .tuning(
                                "main-valve",
                                new ParameterDefinition("Dead_Band", new Type.Real(32, 0, 2), "Slack", "bar", "0.1"))
                        .tuning(
                                "lamp",
                                new ParameterDefinition(
                                        "Mixed",
                                        mixed,
                                        "",
                                        "",
                                        "{f0: Green, f1: [0.5s, 2s], f2: 0xc0ff, f3: 2023-11-14T22:13:20.25Z}"))
                        .named("rig")));

        Map<?, ?> band = loaded.find("parameters", "name", "main_valve.Dead_Band");
        assertThat(List.of(
                        Loaded.at(band, "id"),
                        Loaded.at(band, "type", "name"),
                        Loaded.at(band, "default"),
                        Loaded.at(band, "annotation")))
                .containsExactly(100, "F32", 0.1, "Slack. From 0.0 to 2.0. In bar.");
        assertThat(Loaded.at(loaded.find("commands", "name", "main_valve.DEAD_BAND_PRM_SET"), "commandKind"))
                .isEqualTo("set");
        assertThat(Loaded.at(loaded.find("commands", "name", "main_valve.DEAD_BAND_PRM_SAVE"), "commandKind"))
                .isEqualTo("save");
        assertThat(Loaded.at(loaded.find("parameters", "name", "lamp.Mixed"), "default"))
                .hasToString("{f0=Green, f1=[0.5, 2.0], f2=c0ff, f3={seconds=1700000000, microseconds=250000}}");
    }

    @Test
    void aGroundDecodesEveryTypeThatTheLinkWrites() throws DictionaryException {
        Type.Struct type = struct(
                Type.Int.of(16, true),
                F32,
                new Type.Text(8),
                new Type.Blob(2),
                new Type.Timestamp(),
                new Type.Interval(),
                new Type.Array(struct(COLOUR, new Type.Array(new Type.Bool(), 2)), 2));
        event("{} {} {} {} {} {} {}", type);
        Packer packet = Packets.begin(new Packer(Packets.MAX_BYTES), Packets.EVENT, BASE, 0);
        Bytes packed = Bytes.ofHex(
                "fffe" + "3fc00000" + "00026869" + "02c0ff" + "527eb39240000000" + "0000000180000000" + "010100000001");

        assertThat(new ValueWriter().write(type, packed, packet)).isTrue();
        assertThat(load().decodeEvent(packet.packed()))
                .isEqualTo("main_valve.Said [-2, 1.5, hi, c0ff, {seconds=1700000000, microseconds=250000}, 1.5,"
                        + " [{f0=Green, f1=[true, false]}, {f0=Red, f1=[false, true]}]]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DISPATCHED | cmdDisp.OpCodeDispatched [512, 0]",
                "SUCCESS | cmdDisp.OpCodeCompleted [512]",
                "FAILURE | cmdDisp.OpCodeError [512, EXECUTION_ERROR]",
                "VALIDATION_ERROR | cmdDisp.OpCodeError [512, VALIDATION_ERROR]",
                "LENGTH_ERROR | cmdDisp.OpCodeError [512, FORMAT_ERROR]",
                "DROPPED | cmdDisp.OpCodeError [512, BUSY]",
                "ID_ERROR | cmdDisp.InvalidCommand [512]",
                "NO_RESPONSE | cmdDisp.OpCodeUnanswered [512]"
            })
    void aGroundDecodesEveryAnswerToACommand(UplinkStage stage, String decoded) throws DictionaryException {
        Bytes packet = DispatcherEvent.write(new Packer(64), 0, BASE, stage).packed();

        assertThat(load().decodeEvent(packet)).isEqualTo(decoded);
    }

    @Test
    void aCommandHasItsIdAndItsRangesAndNoHyphen() throws DictionaryException {
        Field celsius = new Field("celsius", new Type.Real(32, -40, 85), "how warm", Optional.empty());
        commands.add(new CommandDefinition(
                "Set_Point", 3, new Type.Struct("SetPoint", List.of(celsius)), "Moves it.", Kind.GUARDED, 0));

        Map<?, ?> command = load().find("commands", "name", "main_valve.Set_Point");
        assertThat(at(command, "opcode")).isEqualTo(BASE + 3);
        assertThat(at(command, "annotation")).isEqualTo("Moves it.");
        assertThat(at(command, "formalParams", 0, "annotation")).isEqualTo("how warm. From -40.0 to 85.0.");
    }

    @Test
    void formatsAreInFprimesNotation() throws DictionaryException {
        event(
                "{{ {x} }} {.2f} {} {.1f} {} {x} 5%",
                struct(
                        Type.Int.of(16, false),
                        F32,
                        F32,
                        new Type.Interval(),
                        COLOUR,
                        new Type.Array(Type.Int.of(8, false), 2)));

        assertThat(at(load().find("events", "id", BASE), "format"))
                .isEqualTo("{{ 0x{04x} }} {.2f} {.7g} {.1f} s {} {} 5%");
    }

    @Test
    void aChannelHasItsUnitAndItsLimitsUnderBothKeys() throws DictionaryException {
        channel(F32, "\u00b0C", new Limits(Double.NEGATIVE_INFINITY, 5, 60, 80));

        Map<?, ?> channel = load().find("telemetryChannels", "id", BASE);
        assertThat(at(channel, "format")).isEqualTo("{.7g} \u00b0C");
        assertThat(at(channel, "limit"))
                .isEqualTo(at(channel, "limits"))
                .hasToString("{low={yellow=5.0}, high={yellow=60.0, red=80.0}}");
        assertThat(write()).matches("\\p{ASCII}*");
    }

    @Test
    void anArrayHasItsUnitInItsAnnotationOnly() throws DictionaryException {
        channel(new Type.Array(F32, 2), "V", Limits.NONE);

        Map<?, ?> channel = load().find("telemetryChannels", "id", BASE);
        assertThat(channel.containsKey("format")).isFalse();
        assertThat(at(channel, "annotation")).isEqualTo("In V.");
    }

    @Test
    void typesShareANameOnlyIfTheyAreTheSame() throws DictionaryException {
        Stream.of(COLOUR, new Type.Choice("Colour", List.of("Blue")), COLOUR, new Type.Choice("U8", List.of("On")))
                .forEach(type -> channel(type, "", Limits.NONE));

        assertThat((List<?>) at(load().root(), "telemetryChannels"))
                .map(channel -> at(channel, "type", "name"))
                .containsExactly("Colour", "Colour_2", "Colour", "U8_2");
    }

    @Test
    void onlyAV4DictionaryHasTheWidthsAndTheConstants() throws DictionaryException {
        framer("old", "V3");
        assertThat(write()).doesNotContain("alias", "constants");

        framers.clear();
        framer("new", "V4");
        Loaded v4 = load();
        assertThat(at(v4.find("typeDefinitions", "qualifiedName", "FwPacketDescriptorType"), "underlyingType", "name"))
                .isEqualTo("U16");
        assertThat(at(v4.find("constants", "qualifiedName", "ComCfg.SpacecraftId"), "value"))
                .isEqualTo(7);
        assertThat(at(v4.find("constants", "qualifiedName", "ComCfg.TmFrameFixedSize"), "value"))
                .isEqualTo(600);
    }

    @Test
    void framersThatDisagreeAreNamed() {
        framer("old", "V3");
        framer("new", "V4");

        assertThatThrownBy(this::write).isInstanceOf(DictionaryException.class).hasMessageContaining("old and new");
    }

    @Test
    void anEventCannotTakeTheNameOfTheDispatchers() {
        events.add(new EventDefinition("InvalidCommand", 0, struct(), "", Severity.COMMAND, "No", 0, 0));

        assertThatThrownBy(() -> write("cmdDisp"))
                .isInstanceOf(DictionaryException.class)
                .hasMessageContaining("cmdDisp.InvalidCommand");
    }

    private void event(String format, Type.Struct type) {
        events.add(new EventDefinition("Said", 0, type, "", Severity.ACTIVITY_HI, format, 0, 0));
    }

    private void channel(Type type, String unit, Limits limits) {
        int id = channels.size();
        channels.add(new ChannelDefinition("Level_" + id, id, type, "", unit, limits, Telemetry.Subject.SELF));
    }

    private void framer(String name, String protocol) {
        framers.add(
                instance(name, "FprimeFramer", Map.of("protocol", protocol, "spacecraft-id", 7L, "frame-bytes", 600L)));
    }

    @Test
    void givesTheHashAsTheVersionOfTheProject() throws DictionaryException {
        event("{}", struct(F32));
        long hash = new Dictionary(List.of(instance("main-valve", "Valve", Map.of())), Buffers.DEFAULT).hash();

        assertThat(Long.decode((String) Loaded.at(load().root(), "metadata", "projectVersion")))
                .isEqualTo(hash);
    }

    private Loaded load() throws DictionaryException {
        return Loaded.from(write());
    }

    private String write() throws DictionaryException {
        return write("main-valve");
    }

    private String write(String instanceName) throws DictionaryException {
        List<InstanceSpec> instances = new ArrayList<>(framers);
        instances.add(instance(instanceName, "Valve", Map.of()));
        return new FprimeDictionary()
                .write(new Plan("rig", Buffers.DEFAULT, List.of(), instances, List.of(), Optional.empty()));
    }

    private InstanceSpec instance(String name, String type, Map<String, Object> settings) {
        ComponentDescriptor component = new ComponentDescriptor(
                type, "", Execution.PASSIVE, 0, struct(), List.of(), List.of(), commands, events, channels);
        return new InstanceSpec(name, component, IdBases.of(BASE), 0, Map.of(), Map.of(), settings);
    }

    private static Type.Struct struct(Type... members) {
        return new Type.Struct(
                "Record",
                IntStream.range(0, members.length)
                        .mapToObj(i -> new Field("f" + i, members[i]))
                        .toList());
    }
}
