package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

class ValueTextTest {
    private static final Type ROW = new Type.Struct(
            "Row",
            List.of(
                    new Field("Label", new Type.Text(40)),
                    new Field("Gains", new Type.Array(Type.Int.of(8, true), 2))));

    @Test
    void printsEachTypeSoThatItReadsBackTheSame() {
        Map<Type, Object> values = Map.of(
                Type.Int.of(64, false),
                new BigInteger("18446744073709551615"),
                Type.Real.of(32),
                Float.MIN_VALUE,
                Type.Real.of(64),
                -0.0,
                new Type.Text(40),
                " a\"b\\u0041\n\t\u00A0\uFEFF# \uD83D\uDE00 ",
                new Type.Blob(4),
                Bytes.of(),
                new Type.Timestamp(),
                Instant.parse("2030-01-31T12:00:00.000000001Z"),
                new Type.Interval(),
                Duration.ofSeconds(100, 1),
                ROW,
                Map.of("Label", "}, ]", "Gains", List.of(-1L, 2L)));

        values.forEach((type, value) -> {
            String text = ValueText.print(type, value);
            assertThat(text).doesNotContain("\n", "\u00A0", "\uFEFF");
            assertThat(ValueText.parse(type, text)).isEqualTo(value);
        });
    }

    @Test
    void takesFieldsInAnyOrderAndCase() {
        assertThat(ValueText.normal(ROW, "{gains:[ 1,0x10 ] ,\tLABEL: two words}"))
                .isEqualTo("{Label: \"two words\", Gains: [1, 16]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {Label: a}                          | written as {KEY: A, KEY: B}
            {Label: a, Label: b}                | is not a map with the keys Label, Gains
            {Label: a, Gains: [1, 2]} more      | is not a map with the keys Label, Gains
            {Label: a, Gains: [1]}              | is not a list of 2
            {Label: a, Gains: [1, 2, 3]}        | written as [A, B]
            {Label: a, Gains: [1, 200]}         | 200 is not a whole number from -128 to 127
            {Label: "a, Gains: [1, 2]}          | lacks its closing quote
            {Label: "c:\\dir", Gains: [1, 2]}   | has a lone backslash
            {Label: 'a', Gains: [1, 2]}         | is not in straight double quotes
            """)
    void saysWhatIsWrong(String text, String reason) {
        assertThatThrownBy(() -> ValueText.parse(ROW, text)).hasMessageContaining(reason);
    }
}
