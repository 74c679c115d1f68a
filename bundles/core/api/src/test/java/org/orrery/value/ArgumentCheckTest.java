package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.CommandStatus;
import org.orrery.component.OnInvalidCommand;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

class ArgumentCheckTest {
    private static final Type.Struct TYPE = Samples.struct(
            new Type.Int(16, true, -5, 5),
            Samples.struct(new Type.Bool(), new Type.Array(new Type.Choice("Mode", List.of("Off", "On")), 2)),
            new Type.Real(32, 0, 1),
            new Type.Text(2),
            new Type.Blob(1));

    private final ArgumentCheck check = new ArgumentCheck();

    @ParameterizedTest
    @CsvSource({
        "fffa 01 0001 3f800000 0000 00,       1, 0xfffa",
        "0006 02 0001 3f800000 0000 00,       1, 6",
        "fffb 02 0001 3f800000 0000 00,       2, 2",
        "fffb 01 0002 3f800000 0000 00,       4, 2",
        "fffb 01 0001 7fc00000 0000 00,       5, 0x7fc00000",
        "fffb 01 0001 3f800000 0003616161 00, 6, 3",
        "fffb 01 0001 3f800000 0002c080 00,   6, 2",
        "fffb 01 0001 3f800000 0000 02aaaa,   7, 2"
    })
    void namesTheFirstBadFieldWithRecordsAndArraysFlattened(String hex, int field, long bits) {
        assertThat(check.check(TYPE, Bytes.ofHex(hex.replace(" ", "")))).isEqualTo(CommandStatus.VALIDATION_ERROR);
        assertThat(check.errantField()).isEqualTo(field);
        assertThat(check.errantValue()).isEqualTo(bits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fffa 01 0001 3f800000 0000 00       | 0 | -6 is not a whole number from -5 to 5
            fffb 02 0001 3f800000 0000 00       | 1 | 2 is not true or false
            fffb 01 0002 3f800000 0000 00       | 3 | 2 is not one of Off, On
            fffb 01 0001 3f8ccccd 0000 00       | 4 | 1.1 is not a number from 0 to 1
            fffb 01 0001 7fc00000 0000 00       | 4 | NaN is not a number from 0 to 1
            fffb 01 0001 3f800000 0003616161 00 | 5 | a value of 3 bytes is not a text of at most 2 bytes
            fffb 01 0001 3f800000 0002c080 00   | 5 | the text is not UTF-8
            """)
    void explainsABadValueByItsNameAndWhatIsAllowed(String hex, int leaf, String words) {
        check.check(TYPE, Bytes.ofHex(hex.replace(" ", "")));

        assertThat(check.explain(TYPE)).isEqualTo(Leaf.of(TYPE).get(leaf).name() + ": " + words);
    }

    @Test
    void checksTheLengthBeforeTheValues() {
        assertThat(check.check(TYPE, Bytes.ofHex("7fff02"))).isEqualTo(CommandStatus.LENGTH_ERROR);
        assertThat(check.errantField()).isEqualTo(OnInvalidCommand.BAD_LENGTH);
        assertThat(check.errantValue()).isEqualTo(3);
    }

    @Test
    void acceptsAnyValueAtItsOwnLengthAndAtNoOther() {
        Samples samples = new Samples(4);
        for (int run = 0; run < 300; run++) {
            Type.Struct type = samples.anyStruct(2);
            byte[] whole = Values.encode(type, samples.valueOf(type)).toArray();
            for (int length = 0; length <= whole.length + 1; length++) {
                assertThat(check.check(type, Bytes.of(Arrays.copyOf(whole, length))))
                        .isEqualTo(length == whole.length ? CommandStatus.SUCCESS : CommandStatus.LENGTH_ERROR);
            }
        }
    }

    @Test
    void agreesWithTheJdkOnWhatIsUtf8() {
        Random random = new Random(5);
        int[] edges = {
            0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xF8
        };
        for (int run = 0; run < 50_000; run++) {
            byte[] text = new byte[random.nextInt(1, 5)];
            for (int i = 0; i < text.length; i++) {
                text[i] = (byte) edges[random.nextInt(edges.length)];
            }
            boolean survives =
                    Arrays.equals(text, new String(text, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8));
            assertThat(Utf8.isValid(Bytes.of(text))).isEqualTo(survives);
        }
    }
}
