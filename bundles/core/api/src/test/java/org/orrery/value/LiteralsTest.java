package org.orrery.value;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Rate;
import org.orrery.model.Type;

class LiteralsTest {
    private static final Map<String, Type> TYPES = Map.ofEntries(
            Map.entry("i8", Type.Int.of(8, true)),
            Map.entry("u64", Type.Int.of(64, false)),
            Map.entry("f32", new Type.Real(32, -40, 0.1)),
            Map.entry("any", new Type.Real(32, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)),
            Map.entry("bool", new Type.Bool()),
            Map.entry("mode", new Type.Choice("Mode", List.of("Off", "Fan_Only"))),
            Map.entry("text", new Type.Text(3)),
            Map.entry("bytes", new Type.Blob(2)),
            Map.entry("time", new Type.Timestamp()),
            Map.entry("span", new Type.Interval()),
            Map.entry("rate", new Type.Frequency()));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            i8    | ' -128 '                  | -128
            i8    | 0x7F                      | 127
            i8    | +3.0                      | 3
            u64   | 0xffffffffffffffff        | 18446744073709551615
            f32   | .1                        | 0.1
            f32   | -4e1                      | -40.0
            bool  | ON                        | true
            bool  | 0                         | false
            mode  | fan-only                  | Fan_Only
            text  | ' a '                     | ' a '
            bytes | 0xAb01                    | ab01
            time  | 2030-01-31T13:00:00+01:00 | 2030-01-31T12:00:00Z
            span  | 1.5 min                   | PT1M30S
            span  | 250us                     | PT0.00025S
            rate  | 10ms                      | 100 Hz
            rate  | 0.5kHz                    | 500 Hz
            rate  | 3 ms                      | 3 ms
            """)
    void readsWhatPeopleType(String type, String typed, String value) {
        assertThat(Literals.parse(TYPES.get(type), typed)).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            i8    | 128                  | a whole number from -128 to 127
            i8    | 1.5                  | a whole number from -128 to 127
            u64   | -1                   | a whole number from 0 to 18446744073709551615
            f32   | 0.11                 | a number from -40 to 0.1
            f32   | NaN                  | a number from -40 to 0.1
            any   | 1e99                 | a number that fits in 32 bits
            span  | 1000000 d            | a length of time, such as 250 ms or 2 s, of at most 136 years
            bool  | maybe                | true or false
            mode  | fan                  | one of Off, Fan_Only
            text  | a\u20ac              | a text of at most 3 bytes
            bytes | abc                  | at most 2 bytes in hexadecimal
            time  | 1979-01-01T00:00:00Z | a time from 1980 to 2116
            span  | 5                    | a length of time
            span  | 99999999 days        | a length of time
            rate  | 0 Hz                 | a frequency or period above zero
            rate  | 0.1 ns               | a frequency or period above zero
            """)
    void saysWhatItWouldHaveTaken(String type, String typed, String wanted) {
        assertThatThrownBy(() -> Literals.parse(TYPES.get(type), typed))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(typed + " is not " + wanted);
    }

    @Test
    void readsBackAnyPeriodAsItsRatePrintsIt() {
        Random random = new Random(9);
        LongStream.concat(
                        LongStream.range(0, 50).flatMap(power -> LongStream.of(1L << power, 125L << power)),
                        random.longs(500, 1, 1L << 45))
                .mapToObj(nanos -> new Rate(1, nanos))
                .forEach(rate -> assertThat(Literals.parse(new Type.Frequency(), rate.toString()))
                        .isEqualTo(rate));
    }

    @Test
    void refusesRandomTextOnlyWithItsOwnMessage() {
        Random random = new Random(10);
        List<String> pieces = List.of(
                "0", "9", "99999999999", ".", "-", "+", "e", "x", " ", "s", "Hz", "d", "T", ":", "Z", "2030-01-31");
        for (int run = 0; run < 2000; run++) {
            String typed = random.ints(random.nextInt(6), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(joining());
            assertThat(TYPES.values())
                    .map(type -> catchThrowable(() -> Literals.parse(type, typed)))
                    .as(typed)
                    .allMatch(thrown -> thrown == null || thrown.getMessage().contains(" is not "));
        }
    }
}
