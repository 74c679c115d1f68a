package org.orrery.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpackerTest {
    private static Unpacker reading(String hex) {
        return new Unpacker().reset(Bytes.ofHex(hex));
    }

    @ParameterizedTest
    @CsvSource({
        "8, true, -1",
        "8, false, 255",
        "16, true, -1",
        "16, false, 65535",
        "32, true, -1",
        "32, false, 4294967295",
        "64, true, -1"
    })
    void extendsTheSignOnlyOfSignedIntegers(int bits, boolean signed, long value) {
        assertThat(reading("ffffffffffffffff").integer(bits, signed)).isEqualTo(value);
    }

    @Test
    void refusesValuesOutsideTheirRange() {
        assertThatThrownBy(() -> reading("02").bool())
                .isInstanceOf(PackingException.class)
                .hasMessage("2 is outside 0 to 1");
        assertThatThrownBy(() -> reading("02").oneOf(new String[2])).isInstanceOf(PackingException.class);
        assertThatThrownBy(() -> reading("0003616263").string(2)).isInstanceOf(PackingException.class);
        assertThatThrownBy(() -> reading("7fc00000").floating(32, 0, 1)).hasMessage("NaN is outside 0.0 to 1.0");
    }

    @Test
    void takesTheLargestLongAsNoLimitForAnUnsignedInteger() {
        assertThat(reading("ffffffffffffffff").integer(64, false, 1, Long.MAX_VALUE))
                .isEqualTo(-1);
        assertThatThrownBy(() -> reading("ffffffffffffffff").integer(64, false, 1, 9))
                .hasMessage("18446744073709551615 is outside 1 to 9");
    }

    @Test
    void roundsTheLimitsOfAFloatAsItsValuesAre() {
        assertThat(new Unpacker().reset(new Packer(4).f32(0.1f).packed()).floating(32, 0, 0.1))
                .isEqualTo(0.1f);
    }

    @Test
    void staysInsideItsWindow() {
        Unpacker in = new Unpacker().reset(new Bytes().wrap(new byte[] {1, 2, 3, 4}, 1, 2));
        assertThat(in.u8()).isEqualTo(2);
        assertThatThrownBy(in::u16)
                .isInstanceOf(PackingException.class)
                .hasMessage("a field of 2 bytes was expected, and 1 are left");
        assertThatThrownBy(() -> in.skip(-1)).isInstanceOf(PackingException.class);
    }

    @Test
    void keepsEveryWindowValidUntilItIsReset() {
        Unpacker in = reading("01aa" + "02bbcc");
        Bytes first = in.bytes(8);
        assertThat(in.bytes(8)).hasToString("bbcc");
        assertThat(first).hasToString("aa");
        assertThat(in.reset(Bytes.ofHex("dd")).raw(1)).isSameAs(first);
    }
}
