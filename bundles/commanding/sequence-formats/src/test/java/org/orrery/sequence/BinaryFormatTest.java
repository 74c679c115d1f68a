package org.orrery.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.sequence.Shelf.problems;
import static org.orrery.sequence.Shelf.sends;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryFormatTest {

    /** What seqgen of GDS 3.5.0 makes of {@link Shelf#SAMPLE}. */
    private static final byte[] SAMPLE = HexFormat.of()
            .parseHex(
                    "000000c300000006ffffff0100000000000000000000000a0000000000000303ff0201000000000003d09000000019000000"
                            + "00000003040007613b20622c20630006633066666565005e5a52400007a120000000180000000000000305713fb3000003d0"
                            + "903ff800000000000001000000010000000000000010000000000000030600010002ffff0100010000000000000000000000"
                            + "1a00000000000003070004686f6d650100024131fffb00000000070100000000000000000000000c00000000000003084180"
                            + "00007f3e3756");

    private static final String STOP = "0000000000000300";

    @Test
    void readsWhatTheCompilerWroteAsItsSource() {
        assertThat(sends(Shelf.of(SAMPLE))).hasSize(6).isEqualTo(sends(Shelf.of(Shelf.SAMPLE)));
    }

    @Test
    void refusesItWithAnyBitChangedOrAnyEndLost() {
        for (int bit = 0; bit < 8 * SAMPLE.length; bit++) {
            byte[] changed = SAMPLE.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(Shelf.of(changed).problems()).as("bit %d", bit).isNotEmpty();
        }
        for (int length = 2; length < SAMPLE.length; length++) {
            assertThat(problems(Shelf.of(Arrays.copyOf(SAMPLE, length))))
                    .singleElement()
                    .asString()
                    .endsWith("Send it again.");
        }
    }

    @Test
    void takesTheWorkstationsTimeBaseAnEndRecordAndTheShortDescriptorOfV4() {
        assertThat(sends(file(3, "000200", record(STOP) + record("00000000030841800000") + "02")))
                .containsExactly("PT0S 300", "PT0S 308 41800000");
    }

    @Test
    void namesEachRecordThatWasCompiledForAnotherDictionary() {
        String records = record("0000000000000999")
                + record(STOP)
                + record("00000000000003080010")
                + record("000000000000030843160000")
                + record("0000000100000300");

        assertThat(problems(file(5, "ffffff", records)))
                .satisfiesExactly(
                        it -> assertThat(it).startsWith("main.seq:1: No command has the opcode 0x999."),
                        it -> assertThat(it).startsWith("main.seq:3: The arguments are not those of my-rover.Level."),
                        it -> assertThat(it)
                                .isEqualTo(
                                        "main.seq:4: my-rover.Level, argument Percent: 150.0 is not a number from 0 to 100."),
                        it -> assertThat(it).startsWith("main.seq:5: The record does not hold a command"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0001ff | 010000000000000000000000080000000000000300   | time base 1
            1 | 000000 | 010000000000000000000000080000000000000300   | time base 0
            2 | ffffff | 010000000000000000000000080000000000000300   | ends before the last record
            1 | ffffff | 010000000000000000ffffffff0000000000000300   | ends before the last record
            1 | ffffff | 010000000000000000000000080000000000000300aa | 1 bytes follow them
            1 | ffffff | 070000000000000000000000080000000000000300   | is of kind 7
            1 | ffffff | 0100000000000f4240000000080000000000000300   | 1000000 microseconds
            2 | ffffff | 02010000000000000000000000080000000000000300 | comes after the end
            0 | ffffff | ''                                           | nothing to run
            """)
    void refusesWhatIsWrongUnderARightChecksum(int count, String time, String records, String cause) {
        assertThat(problems(file(count, time, records)))
                .singleElement()
                .asString()
                .contains(cause);
    }

    private static String record(String packet) {
        return "01%016x%08x%s".formatted(0, packet.length() / 2, packet);
    }

    private static Sequence file(int count, String time, String records) {
        String body = "%08x%08x%s%s".formatted(records.length() / 2 + 4, count, time, records);
        CRC32 crc = new CRC32();
        crc.update(HexFormat.of().parseHex(body));
        return Shelf.of(HexFormat.of().parseHex(body + "%08x".formatted(crc.getValue())));
    }
}
