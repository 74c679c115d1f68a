package org.orrery.parameter;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.model.Field;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;

class StoredValueTest {
    private static final Map<String, Type> TYPES = Map.of(
            "u8", Type.Int.of(8, false),
            "i64", Type.Int.of(64, true),
            "f32", Type.Real.of(32),
            "bool", new Type.Bool(),
            "text", new Type.Text(4),
            "mode", new Type.Choice("Mode", List.of("Eco", "Off", "On")),
            "pair", new Type.Array(Type.Real.of(32), 2),
            "point",
                    new Type.Struct(
                            "Point", List.of(new Field("Y", Type.Real.of(32)), new Field("X", new Type.Bool()))));

    private static String under(String line, String type) {
        return StoredValue.parse("a.B: " + line)
                .textFor(new ParameterDefinition("B", requireNonNull(TYPES.get(type)), "", "V", "0"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            i32 = 5 V                     | f32   | 5.0
            f32 = 5.0 V                   | u8    | 5
            f64 = 1.0E10                  | i64   | 10000000000
            f64 = 0.1                     | f32   | 0.1
            enum = On                     | mode  | On
            u8[2] = [1, 2] V # two        | pair  | [1.0, 2.0]
            {x:bool,y:u8} = {X: no, Y: 2} | point | {Y: 2.0, X: false}
            text = "a #" # a comment      | text  | "a #"
            """)
    void migratesAValueThatStaysTheSame(String line, String type, String now) {
        assertThat(under(line, type)).isEqualTo(now);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f32 = 5.5          | u8    | 5.5 is not a whole number from 0 to 255
            i32 = -1           | u8    | -1 is not a whole number from 0 to 255
            i32 = 16777217     | f32   | 16777217 would be rounded to
            u8 = 1             | bool  | 1 is of the type u8, not bool
            enum = On          | bool  | On is of the type enum, not bool
            enum = Boost       | mode  | Boost is not one of Eco, Off, On
            text = "12"        | u8    | is of the type text, not u8
            text = "hello"     | text  | hello is not a text of at most 4 bytes
            f32[3] = [1, 2, 3] | pair  | is of the type f32[3], not f32[2]
            {y:f32} = {Y: 1}   | point | not {x:bool,y:f32}
            f32 = 5.0 mV       | f32   | 5.0 is followed by mV, and the unit is V
            """)
    void refusesAValueThatWouldMeanSomethingElse(String line, String type, String reason) {
        assertThatThrownBy(() -> under(line, type))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void readsTheLineThatItWrites() {
        StoredValue value = new StoredValue("a-b.C", "text[2]", "[\"] # \\\\\", \"\\\" = \"]", "kg m/s");

        assertThat(StoredValue.parse(value.line())).isEqualTo(value);
    }
}
