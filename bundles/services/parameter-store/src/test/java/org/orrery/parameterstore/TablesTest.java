package org.orrery.parameterstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.file.FileException;
import org.orrery.parameter.ParameterTable;

class TablesTest {
    private static final String TABLE = """
            # For bread.
            oven.Low = 210 degC
            oven.High = 240
            oven.Mode = Fan_Grill
            oven.Gains = [2, 0.25]
            oven.Delay = 250 ms
            fan.Speed = 3 # not too loud
            """;
    private static final List<String> LOADED = List.of(
            "oven.Low 210",
            "oven.High 240",
            "oven.Mode Fan_Grill",
            "oven.Gains [2.0, 0.25]",
            "oven.Delay 0.25s",
            "fan.Speed 3");

    private final Kitchen kitchen = new Kitchen();

    static Stream<byte[]> variants() {
        Stream<String> texts = Stream.of(
                TABLE,
                "\uFEFF" + TABLE,
                TABLE.replace("\n", "\r\n"),
                TABLE.replace("\n", "\r"),
                TABLE.replace("\n", " \n\n\t\n  "),
                TABLE.replace(" ", "\t"),
                TABLE.replace(" ", "\u00A0"),
                TABLE.replace(" = ", "\t"),
                TABLE.replace(" = ", "="),
                TABLE.replace(" = ", ": "),
                TABLE.toUpperCase(Locale.ROOT),
                TABLE.toLowerCase(Locale.ROOT).strip());
        return Stream.concat(
                texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
                Stream.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")
                        .map(name -> TABLE.replace("bread", "Brötchen").getBytes(Charset.forName(name))));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void loadsTheSameHoweverItWasSaved(byte[] table) throws FileException {
        assertThat(kitchen.load(table)).isEqualTo(SUCCESS);

        assertThat(kitchen.changed()).isEqualTo(LOADED);
        assertThat(kitchen.said("Table_Loaded")).containsExactly("t.prm 6 6");
    }

    @Test
    void appliesNothingIfOneOwnerRefuses() throws FileException {
        assertThat(kitchen.load("fan.Speed = 3\noven.Low = 210")).isEqualTo(FAILURE);

        assertThat(kitchen.said("Refused")).containsExactly("oven: Low must be below High");
        assertThat(kitchen.said("Table_Refused")).containsExactly("t.prm");
        assertThat(kitchen.changed()).isEmpty();
    }

    @Test
    void namesEveryBadLine() throws FileException {
        assertThat(kitchen.load("""
                fan.Speed = 3
                oven.Lwo = 5
                oven.High = 301
                oven.Low = 5 K

                oven.Gains = [0,5, 1]
                oven.Label = two words
                oven.Mode
                FAN.SPEED = 4
                oven.Delay = 5
                """)).isEqualTo(FAILURE);

        assertThat(kitchen.said("Refused"))
                .containsExactly(
                        "t.prm:2: oven.Lwo is not a parameter. Did you mean oven.Low?",
                        "t.prm:3: oven.High: 301 is not a whole number from 0 to 300",
                        "t.prm:4: oven.Low: 5 is followed by K, and the unit is degC",
                        "t.prm:6: oven.Gains: [0,5, 1] is not a list of 2, each a number, written as [A, B]",
                        "t.prm:7: oven.Label: two is followed by words, and there is no unit. Put a text with spaces in double quotes",
                        "t.prm:8: oven.Mode is not a name and a value. Write NAME = VALUE",
                        "t.prm:9: fan.Speed has a value on an earlier line. Keep one",
                        "t.prm:10: oven.Delay: 5 is not a length of time, such as 250 ms or 2 s");
        assertThat(kitchen.changed()).isEmpty();
    }

    @Test
    void validatesWithoutChangingAnything() throws FileException {
        kitchen.bench.files().write("good", TABLE.getBytes(StandardCharsets.UTF_8));
        kitchen.bench.files().write("bad", "oven.Low = 210".getBytes(StandardCharsets.UTF_8));

        assertThat(kitchen.bench.command("Validate", "good")).isEqualTo(SUCCESS);
        assertThat(kitchen.bench.command("Validate", "bad")).isEqualTo(FAILURE);

        assertThat(kitchen.said("Table_Valid")).containsExactly("good 6");
        assertThat(kitchen.changed()).isEmpty();
    }

    @Test
    void dumpsTheSampleAndLoadsItAgain() throws IOException {
        kitchen.load(TABLE + "oven.Label = \"a \\\"#1\\\" Öfchen\"");
        kitchen.order("Dump", "dumps/now.prm");
        byte[] dump = kitchen.bench.files().read("dumps/now.prm", 1 << 20);
        Kitchen other = new Kitchen();

        assertThat(new String(dump, StandardCharsets.UTF_8))
                .isEqualTo(new String(Kitchen.sample("table-1.prm"), StandardCharsets.UTF_8));
        assertThat(other.load(dump)).isEqualTo(SUCCESS);
        assertThat(other.changed()).hasSize(7).isEqualTo(kitchen.changed());
    }

    @Test
    void aDumpOutlivesAnEditorButNotAChangeOrACut() throws IOException {
        String dump = new String(Kitchen.sample("table-1.prm"), StandardCharsets.UTF_8);

        assertThat(kitchen.load(dump.replace("= 240", "= 241"))).isEqualTo(FAILURE);
        assertThat(kitchen.load(dump.replace("Öfchen", "öfchen"))).isEqualTo(FAILURE);
        assertThat(kitchen.load(dump.substring(0, dump.indexOf("fan.")))).isEqualTo(FAILURE);
        assertThat(kitchen.said("Refused"))
                .hasSize(3)
                .allMatch(reason -> reason.startsWith("t.prm:1: the values do not match"));

        String edited = dump.replace("\n", "\r\n\r\n")
                .replace(" = ", "\t=\t")
                .replace("oven.", "OVEN.")
                .replace("degC", "degc");
        assertThat(kitchen.load(edited.getBytes(StandardCharsets.UTF_16))).isEqualTo(SUCCESS);
        assertThat(kitchen.load(dump.substring(dump.indexOf('\n')).replace("= 240", "= 241")))
                .isEqualTo(SUCCESS);
    }

    @Test
    void refusesAFileThatIsMissingEmptyTooLargeOrOfALaterFormat() throws FileException {
        assertThat(kitchen.bench.command("Load", "none.prm")).isEqualTo(FAILURE);
        assertThat(kitchen.load("# nothing\n")).isEqualTo(FAILURE);
        assertThat(kitchen.load(new byte[ParameterTable.MAX_BYTES + 1])).isEqualTo(FAILURE);
        assertThat(kitchen.load("orrery-parameter-table 2\nfan.Speed = 3")).isEqualTo(FAILURE);

        assertThat(kitchen.said("Refused"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("none.prm"),
                        reason -> assertThat(reason).startsWith("t.prm: the table has no values"),
                        reason -> assertThat(reason).endsWith("the limit is 1048576"),
                        reason -> assertThat(reason).endsWith("has format 2, and this release reads 1"));
    }

    @Test
    void staysInsideTheFolderOfFiles() {
        assertThat(kitchen.bench.command("Dump", "../data/saved")).isEqualTo(FAILURE);
        assertThat(kitchen.bench.command("Load", "/t.prm")).isEqualTo(FAILURE);

        assertThat(kitchen.said("Dump_Failed")).hasSize(1);
        assertThat(kitchen.bench.disk().paths()).isEmpty();
    }

    @Test
    void listsOnlySoManyMistakesAndSurvivesNoise() throws FileException {
        assertThat(kitchen.load("nothing = 1\n".repeat(10_000))).isEqualTo(FAILURE);
        assertThat(kitchen.said("Refused")).hasSize(ParameterTable.MAX_MISTAKES);

        Random random = new Random(6);
        String alphabet = "\"\\[]{},:=# \n1e-u";
        for (int run = 0; run < 300; run++) {
            StringBuilder table = new StringBuilder(TABLE + "oven.Label: text = \"a\"");
            for (int edit = 0; edit < 3; edit++) {
                table.setCharAt(random.nextInt(table.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            kitchen.load(table.toString());
        }
        assertThat(kitchen.bench.takeIncidents()).isEmpty();
    }
}
