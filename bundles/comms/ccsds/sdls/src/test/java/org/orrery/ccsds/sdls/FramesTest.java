package org.orrery.ccsds.sdls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.sdls.Link.PACKET;
import static org.orrery.ccsds.sdls.Link.REJECTED;
import static org.orrery.ccsds.sdls.Link.frame;
import static org.orrery.ccsds.sdls.Link.key;

import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.ccsds.TcFrame;

class FramesTest {
    private final Link link = Link.withKeys();

    /** Yamcs 5.13.2 made both, with the key 01 02 ... 20. */
    @ParameterizedTest
    @CsvSource({
        "'', 2044242f000001000000000000000000000102f2d28ce1ccd7810f3221f97daae8cb86ae1c0b3d357602464a398bc7dc",
        "c0, 2044243000c00001000000000000000000000102f2d28ce1ccd7810f3221f928b9f188f25dde6885df3e5e0e6e04ee7b6d"
    })
    void opensAFrameOfYamcs(String segmentHeader, String frame) {
        assertThat(link.open(HexFormat.of().parseHex(frame), !segmentHeader.isEmpty()))
                .isEqualTo(segmentHeader + PACKET);

        link.bench.expect(out -> {
            out.acceptedFrames(1);
            out.lastFrame(1, 0x102);
        });
    }

    @Test
    void opensTheShortestFrameAndTheLongest() {
        byte[] longest = frame(key(1), "", 1, "%024x".formatted(1), "ab".repeat(987));

        assertThat(link.open(frame(key(1), "", 1, "%024x".formatted(0), "ab"), false))
                .isEqualTo("ab");
        assertThat(longest).hasSize(TcFrame.MAX_BYTES);
        assertThat(link.open(longest, false)).isEqualTo("ab".repeat(987));
    }

    /** The first 16 bits and the length are left to the deframer, which takes only one value of each. */
    @ParameterizedTest
    @ValueSource(strings = {"", "c0"})
    void rejectsAFrameWithAnyOtherBitChangedAndStillTakesTheOriginal(String segmentHeader) {
        byte[] frame = frame(key(1), segmentHeader, 1, "%024x".formatted(7), PACKET);
        int[] bits = IntStream.concat(IntStream.range(16, 22), IntStream.range(32, (frame.length - 2) * 8))
                .toArray();

        for (int bit : bits) {
            byte[] changed = frame.clone();
            changed[bit / 8] ^= (byte) (0x80 >> bit % 8);
            assertThat(link.open(changed, !segmentHeader.isEmpty()))
                    .as("bit %d", bit)
                    .isEqualTo(REJECTED);
        }

        assertThat(link.count("Rejected_Frames")).isEqualTo(bits.length);
        assertThat(link.open(frame, !segmentHeader.isEmpty())).isEqualTo(segmentHeader + PACKET);
    }

    @Test
    void rejectsAFrameOfAnyOtherLength() {
        byte[] frame = frame(1, 0);

        for (int length = TcFrame.MIN_BYTES; length <= TcFrame.MAX_BYTES; length++) {
            if (length != frame.length) {
                assertThat(link.open(Arrays.copyOf(frame, length), false)).isEqualTo(REJECTED);
            }
        }
    }

    @Test
    void namesWhatIsWrongWithAFrame() {
        byte[] sequenced = frame(1, 0);
        sequenced[4] = 1;

        link.open(HexFormat.of().parseHex("2044241100" + PACKET + "0000"), false);
        link.open(HexFormat.of().parseHex("2044243200" + PACKET.repeat(4) + "0000"), false);
        link.open(sequenced, false);
        link.open(frame(key(2), "", 1, "%024x".formatted(0), PACKET), false);

        assertThat(link.faults()).containsExactly("Too_Short", "Unknown_Spi", "Bad_Header", "Bad_Tag");
        assertThat(link.count("Rejected_Frames")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"000000010000000000000000", "000000008000000000000000", "000000007ffffffffffffffe"})
    void rejectsANumberThatItCannotCountAndKeepsTheKey(String iv) {
        assertThat(link.open(frame(key(1), "", 1, iv, PACKET), false)).isEqualTo(REJECTED);

        assertThat(link.faults()).containsExactly("Number_Too_Large");
        assertThat(link.accepts(1, Long.MAX_VALUE - 2)).isTrue();
    }

    @Test
    void takesAnyHigherNumberAndNoOtherUnderEachSpiApart() {
        assertThat(link.accepts(1, 0)).isTrue();
        assertThat(link.accepts(1, 0)).isFalse();
        assertThat(link.accepts(1, 5_000_000_000L)).isTrue();
        assertThat(link.accepts(1, 4)).isFalse();
        assertThat(link.accepts(2, 0)).isTrue();

        assertThat(link.said("Frame_Replayed", "Next")).containsExactly("1", "5000000001");
        assertThat(link.count("Replayed_Frames")).isEqualTo(2);
        assertThat(link.count("Rejected_Frames")).isEqualTo(2);
        assertThat(link.count("Accepted_Frames")).isEqualTo(3);
    }

    @Test
    void letsNobodyJoinTheStartOfOnePacketToTheEndOfAnother() {
        assertThat(segment("40", 1, 0)).isEqualTo("40ab");
        assertThat(segment("80", 1, 3)).isEqualTo(REJECTED);
        assertThat(segment("80", 2, 1)).isEqualTo(REJECTED);
        assertThat(link.faults()).containsExactly("Segment_Missing", "Segment_Missing");

        assertThat(segment("40", 1, 9)).isEqualTo("40ab");
        link.bench.swap();
        assertThat(segment("00", 1, 10)).isEqualTo("00ab");
        assertThat(segment("80", 1, 11)).isEqualTo("80ab");
    }

    @Test
    void countsAFloodAndReportsLittleOfItWithoutTouchingTheDisk() {
        link.accepts(1, 0);
        link.bench.disk().failAfter(0);

        for (int i = 0; i < 100; i++) {
            link.accepts(3, i);
            link.accepts(1, 0);
        }

        assertThat(link.count("Rejected_Frames")).isEqualTo(200);
        assertThat(link.faults()).hasSize(5);
        assertThat(link.bench.events("Frame_Replayed")).hasSize(5);
        assertThat(link.bench.events("Counter_Not_Stored")).isEmpty();
        link.bench.clock().elapse(Duration.ofSeconds(10));
        link.accepts(3, 0);
        assertThat(link.faults()).hasSize(6);
    }

    @Test
    void isQuietWhileIdle() {
        link.bench.clock().elapse(Duration.ofHours(1));

        link.bench.expectNothing();
    }

    private String segment(String header, int spi, int number) {
        return link.open(frame(key(spi), header, spi, "%024x".formatted(number), "ab"), true);
    }
}
