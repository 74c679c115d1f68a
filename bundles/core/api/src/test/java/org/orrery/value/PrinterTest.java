package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

class PrinterTest {
    private static final DateTimeFormatter UTC = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static String event(String format, Type type, Object value) {
        StringBuilder out = new StringBuilder();
        new Printer().event(Format.parse(format, Samples.struct(type)), Values.encode(type, value), out);
        return out.toString();
    }

    @Test
    void printsEveryDayOfGpsTimeAsJavaTimeDoes() {
        Random random = new Random(7);
        StringBuilder out = new StringBuilder();
        for (long seconds = 0; seconds < 1L << 32; seconds += 86_000) {
            long time = SysTime.of(seconds, random.nextInt());
            out.setLength(0);
            Printer.time(time, out);
            assertThat(out).hasToString(UTC.format(SysTime.toInstant(time)));
        }
    }

    @Test
    void printsIntegers() {
        assertThat(event("{{{}}}", Type.Int.of(8, true), -3)).isEqualTo("{-3}");
        assertThat(event("{x}", Type.Int.of(16, true), -2)).isEqualTo("0xfffe");
        assertThat(event("{x}", new Type.Array(Type.Int.of(8, false), 2), List.of(1, 255)))
                .isEqualTo("[0x01, 0xff]");
        new Random(8)
                .longs(1000)
                .forEach(bits ->
                        assertThat(event("{}", Type.Int.of(64, false), bits)).isEqualTo(Long.toUnsignedString(bits)));
    }

    @ParameterizedTest
    @CsvSource({
        "{.2f}, 1.005001, 1.01",
        "{.2f}, -0.001, 0.00",
        "{.3f}, -2.05, -2.050",
        "{.0f}, 9.6, 10",
        "{.1f}, NaN, NaN",
        "{.1f}, 1e30, 1.0E30",
        "{}, 0.25, 0.25"
    })
    void printsFloats(String format, double value, String text) {
        assertThat(event(format, Type.Real.of(64), value)).isEqualTo(text);
    }

    @Test
    void printsEverythingElseOnOneLine() {
        Type type = Samples.struct(
                new Type.Bool(),
                new Type.Choice("Mode", List.of("Off")),
                new Type.Text(16),
                new Type.Blob(4),
                new Type.Interval());
        Map<String, Object> value = Map.of(
                "F0",
                true,
                "F1",
                "Off",
                "F2",
                "a\nb\ud83d\ude80",
                "F3",
                Bytes.ofHex("0aff"),
                "F4",
                Duration.ofMillis(1500));
        assertThat(event("{}", type, value))
                .isEqualTo("{F0: true, F1: Off, F2: a b\ud83d\ude80, F3: 0aff, F4: 1.500000 s}");
    }

    @Test
    void printsBadUtf8AsReplacementCharacters() {
        StringBuilder out = new StringBuilder();
        new Printer().value(new Type.Text(4), Bytes.ofHex("0003e28261"), out);
        assertThat(out).hasToString("\ufffd\ufffda");
    }

    @ParameterizedTest
    @CsvSource({
        "none, 0 placeholder(s) for 1 parameter(s)",
        "{} {, a lone {",
        "{.2f}, {.2f} cannot print F0",
        "{d}, {d} cannot print F0"
    })
    void refusesAFormatThatDoesNotMatch(String format, String words) {
        assertThatThrownBy(() -> event(format, Type.Int.of(8, false), 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words);
    }
}
