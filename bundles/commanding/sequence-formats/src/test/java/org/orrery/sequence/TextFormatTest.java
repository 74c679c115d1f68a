package org.orrery.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.sequence.Shelf.SAMPLE;
import static org.orrery.sequence.Shelf.problems;
import static org.orrery.sequence.Shelf.sends;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatTest {

    @Test
    void readsEveryKindOfArgumentAsFprimeWritesIt() {
        assertThat(sends(Shelf.of(SAMPLE)))
                .containsExactly(
                        "PT0S 303 0102",
                        "PT0.25S 304 0007613b20622c206303c0ffee",
                        "2020-02-29T12:00:00.500Z 305 5e6a7592400000000000000180000000",
                        "PT1S 306 00010002ffff0100",
                        "PT0S 307 0004686f6d650100024131fffb0000000007",
                        "PT0S 308 41800000");
    }

    @Test
    void readsTheSameAsOrreryCmdTakesIt() {
        assertThat(sends(Shelf.of("""
                my-rover.choices on reverse
                R0:0:0.25 my-rover.strings 'a; b, c' 0xC0FFEE
                A2020-02-29T12:00:00.5Z my-rover.times 2030-03-17T17:46:40.25Z 1500ms
                R00:00:01 my-rover.arrays 0b1 0o2 65_535 drive park
                my-rover.nested home drive A1 -5 park "" 7
                my-rover.level 1.6e1
                """))).isEqualTo(sends(Shelf.of(SAMPLE)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsTheSameHoweverTheFileWasSaved(String encoding) {
        String untidy = SAMPLE.replace(" my_", "\t \u00a0my_").replace("\n", " \t\n\n\t");
        for (String text :
                List.of(SAMPLE, untidy, SAMPLE.strip(), SAMPLE.replace("\n", "\r"), untidy.replace("\n", "\r\n"))) {
            for (String mark : List.of("", "\ufeff")) {
                assertThat(sends(Shelf.of((mark + text).getBytes(Charset.forName(encoding)))))
                        .isEqualTo(sends(Shelf.of(SAMPLE)));
            }
        }
    }

    @Test
    void readsTheSameInAnyLetterCase() {
        String text = """
                A2030-001T00:00:00 my-rover.Choices True Drive
                If my-rover.Drive.Gear Is Not Park Within 5 Min
                  R00:00:02 Try my-rover.Arrays '[1, 2, 0]' '["Drive", "Park"]'
                Else
                  my-rover.Times '{"seconds": 1900000000, "microseconds": 0}' 2ms
                End
                """;
        assertThat(sends(Shelf.of(text.toUpperCase(Locale.ROOT))))
                .hasSize(3)
                .isEqualTo(sends(Shelf.of(text.toLowerCase(Locale.ROOT))))
                .isEqualTo(sends(Shelf.of(text)));
    }

    @Test
    void takesATextThatStartsLikeJsonWhereEachValueHasItsWord() {
        assertThat(sends(Shelf.of("my-rover.Nested '[a]' park '' 0 park '' 0")).get(0))
                .startsWith("PT0S 307 00035b615d");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            my-rover.Levl 5                        | Did you mean my-rover.Level?
            my-rover.Level 101                     | argument Percent: 101 is not a number from 0 to 100.
            my-rover.Level 1,5                     | takes 1 value, not 2
            my-rover.Level                         | takes 1 value, not 0
            my-rover.Stop now                      | takes no arguments.
            my-rover.Arrays 1 2.5 3 park park      | Counts[1]: 2.5 is not a whole number
            my-rover.Arrays '[1, 2]' park park     | Counts must be a list of 3
            my-rover.Arrays '[1, 2' park park      | Counts is not JSON
            my-rover.Arrays '[1,2,3] 4' park park  | Counts is not JSON
            my-rover.Arrays [1,2,3] park park x    | JSON goes between single quotes
            my-rover.Nested '{"Name": "a"}'        | must be a map with the keys Name, Legs.
            my-rover.Nested '{"Name": null}'       | null is no value
            my-rover.Strings "open 00              | must end with the next "
            my-rover.Strings \u201ca\u201d 00      | is a curly quote
            R00:60:00 my-rover.Stop                | R00:60:00 is not a time tag.
            R5 my-rover.Stop                       | R5 is not a time tag.
            00:00:05 my-rover.Stop                 | is not a time tag.
            A2031-366T00:00:00 my-rover.Stop       | does not exist.
            A2031-001T24:00:00 my-rover.Stop       | does not exist.
            A1970-001T00:00:00 my-rover.Stop       | is outside GPS time
            R00:00:05                              | Nothing follows the time tag.
            `# note`                               | A comment starts with a semicolon.
            a\033[0m my-rover.Stop                 | has a control character
            wiat 5 s                               | Did you mean wait?
            wait 5                                 | 5 is not a length of time
            wait until my-rover.Speed > 1          | needs a time limit.
            wait until my-rover.Sped > 1 within 1s | Did you mean my-rover.Speed?
            wait until my-rover.Speed within 1 s   | A condition is a channel
            wait until my-rover.Drive = 1 within 1 s | is not a single value.
            wait until my-rover.Speed between 3 and 2 within 1 s | Put the lower value of a band first.
            wait until my-rover.Speed between 3 within 1 s | A band has two values
            timeout 0 s                            | above zero.
            try                                    | try takes a command.
            call /etc/a.seq                        | call takes one path
            else                                   | This else has no if.
            end                                    | This end has no if or repeat.
            if my-rover.Speed > 1                  | This if has no end.
            """)
    void namesTheLineAndTheCause(String line, String cause) {
        assertThat(problems(Shelf.of("; first\r\nmy-rover.Stop\r\n" + line)))
                .singleElement()
                .asString()
                .startsWith("main.seq:3: ")
                .contains(cause);
    }

    @Test
    void namesEveryBadLineAndNoGoodOne() {
        Sequence sequence = Shelf.of("""
                R00:99:00 if my-rover.Speed > 1
                  repeat 0
                    my-rover.Stop
                  end
                else
                  repeat 2
                  end
                else
                end now
                my-rover.Go
                """);
        assertThat(sequence.problems()).extracting(Problem::line).containsExactly(1, 2, 7, 8, 9, 10);
    }

    @ParameterizedTest
    @CsvSource({
        "<0.1, true, false, false",
        "<= 0.1, true, true, false",
        "== 0.1, false, true, false",
        "!=0.1, true, false, true",
        ">= 0.1, false, true, true",
        "> 0.1, false, false, true",
        "above 0.1, false, false, true",
        "between 0.1 and 1, false, true, true",
        "outside 0 to 0.1, false, false, true"
    })
    void comparesAsTheChannelRoundsAndNeverWithNoNumber(String relation, boolean below, boolean at, boolean above) {
        Action action = Shelf.of("wait until my-rover.Speed " + relation + " within 1 s")
                .steps()
                .get(0)
                .action();
        Comparison comparison = ((Action.Await) action).condition();

        assertThat(Stream.of(0f, 0.1f, 1f, Float.NaN).map(comparison::holds)).containsExactly(below, at, above, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n\n", "; only a comment\n"})
    void refusesAFileWithNothingToRun(String text) {
        assertThat(problems(Shelf.of(text))).containsExactly("main.seq: The file has nothing to run.");
    }

    @Test
    void hasOnlyProblemsWithAnyMangledFile() {
        String text = SAMPLE
                + "repeat 2\nif my-rover.Speed between 1 and 2 within 1 s\ncall a.seq\nelse\nwait 1 s\nend\nend\n";
        String marks = "\n\"'[]{},;:.-09 _<=eRA\\$";
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            StringBuilder mangled = new StringBuilder(text);
            for (int change = 0; change < 4; change++) {
                int at = random.nextInt(mangled.length());
                mangled.replace(at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
            }
            assertThat(Shelf.of(mangled.toString()).problems())
                    .as("%s", mangled)
                    .isNotEmpty();
        }
    }
}
