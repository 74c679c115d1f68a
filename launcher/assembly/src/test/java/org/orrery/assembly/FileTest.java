package org.orrery.assembly;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileTest extends Bench {
    private static final String CLEAN = """
            # Température
            name: test
            features: [core]
            rate-groups:
              fast: {rate: 500 µs, members: [plant]}
            instances:
              plant: {type: HeatedPlate, config: {mass-kg: 0.4, label: "20 °C – 5 €"}}
              thermostat:
                type: Thermostat
            connections:
              - thermostat.sensor -> plant.sensor
              - thermostat.heater -> plant.heater
            """;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMark(String encoding) throws Exception {
        Charset charset = Charset.forName(encoding);
        Plan clean = plan(CLEAN);

        assertThat(instance(clean, "plant").settings()).containsEntry("label", "20 °C – 5 €");
        assertThat(plan(CLEAN.getBytes(charset))).isEqualTo(clean);
        assertThat(plan(("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(charset)))
                .isEqualTo(clean);
    }

    @Test
    void readsTheWindowsCodePage() throws Exception {
        assertThat(plan(CLEAN.getBytes(Charset.forName("windows-1252")))).isEqualTo(plan(CLEAN));
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Плита", "Shift_JIS, プレート", "GBK, 加热板", "windows-1253, Πλάκα"})
    void anotherCodePageIsHarmlessInACommentAndRefusedInAValue(String encoding, String word) throws Exception {
        Charset charset = Charset.forName(encoding);

        assertThat(plan((CORE + "# " + word).getBytes(charset))).isEqualTo(plan(CORE));
        assertThat(problemsOf(() -> plan(("# x\r\nname: " + word).getBytes(charset))))
                .containsExactly(
                        "test.yaml:2: this line is neither UTF-8 nor Windows-1252 text. Save the file as UTF-8.");
    }

    @Test
    void aStrayByteInACommentLeavesUtf8ValuesWhole() throws Exception {
        byte[] file = "name: Façade # ?".getBytes(StandardCharsets.UTF_8);
        file[file.length - 1] = (byte) 0xE9;

        assertThat(plan(file).name()).isEqualTo("Façade");
    }

    @Test
    void readsWhatAWordProcessorMakesOfIt() throws Exception {
        Plan clean = plan(CLEAN);

        assertThat(plan(CLEAN.replace("->", "→"))).isEqualTo(clean);
        assertThat(plan(CLEAN.replace("->", "–>"))).isEqualTo(clean);
        assertThat(plan(CLEAN.replace("\n  ", "\n\u00A0\u00A0").replace(": ", ":\u202F")))
                .isEqualTo(clean);
        assertThat(plan(CLEAN.replace("\"20", "“20").replace("€\"", "€”").replace("[core]", "[‘core’]")))
                .isEqualTo(clean);
        assertThat(plan(CLEAN.replace("\n", "\r"))).isEqualTo(clean);
    }

    @Test
    void keepsANoBreakSpaceBetweenQuotes() throws Exception {
        assertThat(instance(plan(CLEAN.replace("20 °C", "20\u00A0°C")), "plant").settings())
                .containsEntry("label", "20\u00A0°C – 5 €");
    }

    @Test
    void refusesCurlyQuotesThatYamlWouldCutShort() {
        assertThat(problem("name: “a # b”"))
                .isEqualTo("test.yaml:1: a curly quote is opened and not closed in “a. Use straight quotes.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{mass-kg: 0,4}", "{mass-kg: 0,4, label: x}", "\n      mass-kg: 0,4"})
    void refusesADecimalComma(String config) {
        assertThat(problem("name: test\ninstances:\n  plant:\n    type: HeatedPlate\n    config: " + config))
                .endsWith(
                        "plant.mass-kg: 0,4 is not a number from 0.01 to 100. Write numbers without commas: a fraction takes a point, as in 0.4.");
    }

    static Stream<Arguments> faultyFiles() {
        return Stream.of(
                Arguments.of("", "test.yaml: the file is empty"),
                Arguments.of("# nothing\n---\n", "test.yaml: the file is empty"),
                Arguments.of("```yaml\nname: a\n```", "test.yaml:1: this line is the fence"),
                Arguments.of("- a\n", "test.yaml:1: an assembly is a map"),
                Arguments.of("features: [core]", "test.yaml:1: the assembly has no name"),
                Arguments.of("name: a\nname: b", "test.yaml:2: name is given twice; the first is at test.yaml:1."),
                Arguments.of("name: a\n---\nname: b", "test.yaml:3: a second document"),
                Arguments.of("name: a\nfeatures:\n\t- core", "test.yaml:3: this line has a tab"),
                Arguments.of("name: a\nfeatures: [core", "test.yaml:2: this is not valid YAML"),
                Arguments.of("name: a\nfeatures\nbuffers: {}", "test.yaml:2: this is not valid YAML"),
                Arguments.of("name: \"\\UFFFFFFFF\"", "test.yaml"),
                Arguments.of("name: *nowhere", "test.yaml:1: this is not valid YAML: found undefined alias"),
                Arguments.of("name: a\n\u001A", "test.yaml:2: this line has the control character U+001A"),
                Arguments.of("name: !include other.yaml", "test.yaml:1: the tag !include has no meaning"),
                Arguments.of("name: a\n[b]: c", "test.yaml:2: a key must be a name"),
                Arguments.of("name: &a [*a]", "test.yaml:1: the value that starts here contains an alias of itself"),
                Arguments.of(
                        "name: " + "[".repeat(100_000),
                        "test.yaml:1: lists and maps are nested deeper than the limit of 32"),
                Arguments.of("#".repeat(3 << 20), "test.yaml: the file is larger than the limit of 2 MiB"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faultyFiles")
    void namesTheFileAndTheCause(String yaml, String start) {
        assertThat(problem(yaml)).startsWith(start);
    }

    @Test
    void namesAFolderOrAMissingFile() {
        assertThat(problemsOf(() -> Assemblies.plan(home, home, List.of())))
                .containsExactly("a home: " + home + " is a folder. Name a YAML file.");
        assertThat(problemsOf(() -> Assemblies.plan(folder.resolve("no.yaml"), home, List.of())))
                .containsExactly("no.yaml: there is no file " + folder.resolve("no.yaml") + ".");
    }

    @Test
    void saysToQuoteAnIndexInAFlowList() {
        assertThat(problem(CORE + "connections: [a.out[0] -> b.in]")).endsWith("put a name with an index in quotes.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[*a%1$d, *a%1$d, *a%1$d, *a%1$d]", "{<<: [*a%1$d, *a%1$d, *a%1$d, *a%1$d]}"})
    void refusesAnAliasBomb(String level) {
        String bomb = IntStream.range(0, 14)
                .mapToObj(i -> "k%d: &a%d ".formatted(i, i + 1) + level.formatted(i))
                .collect(joining("\n", "name: &a0 {x: y}\n", "\n"));

        assertThat(problem(bomb)).contains("aliases make the file larger than the limit of 2 MiB");
    }

    @Test
    void sharesValuesThroughAliasesAndMergeKeys() throws Exception {
        Plan plan = plan("""
                name: test
                instances:
                  a: &plate {type: HeatedPlate, config: &light {mass-kg: 1, label: light}}
                  b: *plate
                  c: {type: HeatedPlate, config: {mass-kg: 2, <<: *light}}
                """);

        assertThat(instance(plan, "b").settings()).isEqualTo(Map.of("mass-kg", 1f, "label", "light"));
        assertThat(instance(plan, "c").settings()).isEqualTo(Map.of("mass-kg", 2f, "label", "light"));
    }

    @Test
    void stopsAtAThousandErrors() {
        String keys =
                IntStream.range(0, 5000).mapToObj(i -> "key" + i + ": 1\n").collect(joining());

        assertThat(problems(CORE + keys)).hasSize(1001).first().asString().contains("more than 1000 errors");
    }

    @Test
    void refusesMoreRateGroupsThanTheLimit() {
        String groups = IntStream.range(1, 300)
                .mapToObj(i -> "  g" + i + ": {rate: " + i + " Hz}\n")
                .collect(joining());

        assertThat(problem(CORE + "rate-groups:\n" + groups)).contains("250 rate groups");
    }

    @Test
    void answersAnyDamageWithAPlanOrAProblemThatHasAPlace() throws Exception {
        String[] pieces = {
            "", "[", "]", "{", "}", ":", ": ", ",", "\n", " ", "- ", "&a ", "*a", "~", "'", "\"", ".", "[1]", "0", "?",
            "<<: ", "!", "%", "|", "\\"
        };
        String sound = CLEAN + "services: {legacy: {tick: Tick}}\nbuffers: {event: 64}\nstandard: {router: router}\n";
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            int at = random.nextInt(sound.length() - 12);
            String damaged = sound.substring(0, at)
                    + pieces[random.nextInt(pieces.length)]
                    + sound.substring(at + random.nextInt(12));
            try {
                assertThat(plan(damaged).name()).isNotBlank();
            } catch (AssemblyException e) {
                assertThat(e.problems())
                        .isNotEmpty()
                        .allSatisfy(problem -> assertThat(problem.toString())
                                .matches("(test|features/core/feature)\\.yaml:\\d+: .+[.?]"));
            }
        }
    }
}
