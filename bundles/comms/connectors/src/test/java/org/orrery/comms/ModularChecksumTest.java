package org.orrery.comms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

class ModularChecksumTest {
    private static final Bytes FOX = Bytes.of("The quick brown fox jumps.\n".getBytes(StandardCharsets.US_ASCII));

    /** From the END packet that F Prime's reference application sent for that file. */
    private static final int FOX_CHECKSUM = 0xE4888EA5;

    @Test
    void agreesWithFprime() {
        assertThat(ModularChecksum.add(0, 0, FOX)).isEqualTo(FOX_CHECKSUM);
    }

    @Test
    void isTheSameWhereverTheFileIsCutAndWhicheverPartComesFirst() {
        for (int cut = 0; cut <= FOX.length(); cut++) {
            int tail = ModularChecksum.add(0, cut, new Bytes().wrap(FOX, cut, FOX.length() - cut));

            assertThat(ModularChecksum.add(tail, 0, new Bytes().wrap(FOX, 0, cut)))
                    .isEqualTo(FOX_CHECKSUM);
        }
    }

    @Test
    void wrapsAroundAndPlacesBytesBeyondFourGibibytes() {
        assertThat(ModularChecksum.add(0, 0, Bytes.ofHex("ffffffff00000002"))).isEqualTo(1);
        assertThat(ModularChecksum.add(0, (1L << 32) + 3, Bytes.ofHex("0102"))).isEqualTo(0x02000001);
    }
}
