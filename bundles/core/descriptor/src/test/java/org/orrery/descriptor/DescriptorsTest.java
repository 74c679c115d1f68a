package org.orrery.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InputDefinition;
import org.orrery.model.Limits;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.model.Type;

class DescriptorsTest {
    private static final Type.Struct EVERY_TYPE = new Type.Struct(
            "All",
            Stream.of(
                            Type.Int.of(64, true),
                            Type.Int.of(8, false),
                            Type.Real.of(32),
                            new Type.Real(64, -0.1, 1e300),
                            new Type.Bool(),
                            new Type.Choice("Mode", List.of("Off", "On")),
                            new Type.Text(9),
                            new Type.Blob(300),
                            new Type.Timestamp(),
                            new Type.Array(new Type.Interval(), 2),
                            new Type.Sequence(new Type.Frequency()))
                    .map(type -> new Field("F", type))
                    .toList());
    private static final Type.Struct SETTINGS =
            new Type.Struct("Settings", List.of(new Field("label", new Type.Text(9), "", Optional.of("none"))));
    private static final ComponentDescriptor UNIT = new ComponentDescriptor(
            "demo.Unit",
            "Says \"\u00b0C\"\non two lines.",
            Execution.ACTIVE,
            8,
            SETTINGS,
            List.of(new InputDefinition(
                    "tick", "demo.Tick", Role.NONE, -1, "", Kind.ASYNC, 3, true, true, 12, List.of("out"))),
            List.of(new OutputDefinition("out", "demo.Tick", Role.EVENTS, 0, "", true, false)),
            List.of(new CommandDefinition("Set", 1, EVERY_TYPE, "", Kind.GUARDED, 0)),
            List.of(new EventDefinition("Was_Set", 2, SETTINGS, "", Severity.FATAL, "{}", 3, 4)),
            List.of(new ChannelDefinition(
                    "Level", 5, Type.Real.of(64), "", "m", Limits.NONE, Telemetry.Subject.EACH_QUEUE)));

    private static String written() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Descriptors.write(UNIT, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static ComponentDescriptor read(String json) throws IOException {
        return Descriptors.read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void readsBackEveryKindOfDefinitionAndType() throws IOException {
        assertThat(read(written())).isEqualTo(UNIT);
    }

    @Test
    void passesOverKeysThatItDoesNotKnow() throws IOException {
        assertThat(read(written().replace("\"queueDepth\"", "\"later\": [{\"a\": null}], \"queueDepth\"")))
                .isEqualTo(UNIT);
    }

    @Test
    void takesAnIdAsNotPinnedUnlessItIsSaidToBe() throws IOException {
        assertThat(read(written().replace("\"pinned\"", "\"other\""))).isEqualTo(UNIT);
    }

    @Test
    void readsOneThatSaysNothingOfParameters() throws IOException {
        assertThat(read(written().replace("\"parameters\"", "\"other\""))).isEqualTo(UNIT);
    }

    @Test
    void saysWhatToDoWithALaterFormat() {
        assertThatThrownBy(() -> read("{\"format\": 2}"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("Use a later Orrery");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "queueDepth"  | "depth"     | ComponentDescriptor has no queueDepth
            "ACTIVE"      | "BUSY"      | BUSY is not known
            "Blob"        | "Lump"      | Lump is not known
            [ "out" ]     | [ 7 ]       | 7 stands where a text belongs
            "none"        | true        | true stands where a text belongs
            "demo.Unit"   | null        | ComponentDescriptor has no className
            [ "out" ]     | "out"       | out stands where a list belongs
            """)
    void namesTheDamage(String good, String bad, String cause) throws IOException {
        String damaged = written().replace(good, bad);
        assertThatThrownBy(() -> read(damaged))
                .isInstanceOf(IOException.class)
                .hasMessage("the descriptor is damaged: " + cause);
    }

    @Test
    void refusesAFileThatIsCutShortAnywhere() throws IOException {
        String whole = written();
        IntStream.range(0, whole.length() / 7)
                .forEach(step -> assertThatThrownBy(() -> read(whole.substring(0, 7 * step)))
                        .isInstanceOf(IOException.class));
    }

    @Test
    void meetsRandomDamageWithADescriptorOrAnIoException() throws IOException {
        Random random = new Random(12);
        String whole = written();
        List<MatchResult> values = Pattern.compile("(?<=: )(\"[^\"]*\"|[\\w.-]+)")
                .matcher(whole)
                .results()
                .toList();
        List<String> others =
                List.of("null", "[]", "[null]", "{}", "1.5", "1e999", "99999999999999999999", "\"x\"", "true", "");
        for (int run = 0; run < 1000; run++) {
            MatchResult value = values.get(random.nextInt(values.size()));
            String damaged = whole.substring(0, value.start())
                    + others.get(random.nextInt(others.size()))
                    + whole.substring(value.end());
            assertThat(Stream.ofNullable(catchThrowable(() -> read(damaged)))).allMatch(IOException.class::isInstance);
        }
    }
}
