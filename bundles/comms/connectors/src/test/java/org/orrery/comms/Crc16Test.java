package org.orrery.comms;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

class Crc16Test {
    private static final Bytes CHECKED = Bytes.ofHex("313233343536373839" + "29b1");

    @Test
    void givesTheStandardCheckValueForTheDigits() {
        assertThat(Crc16.of(CHECKED, 9)).isEqualTo(0x29B1);
    }

    @Test
    void isZeroOverBytesThatEndInTheirOwnCrc() {
        assertThat(Crc16.of(CHECKED, CHECKED.length())).isZero();
    }
}
