package org.orrery.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BytesTest {
    private final byte[] array = {0, 1, -2, 3};
    private final Bytes window = new Bytes().wrap(array, 1, 2);

    @Test
    void isEqualToTheSameBytesAnywhere() {
        assertThat(window)
                .isEqualTo(Bytes.ofHex("01fe"))
                .hasSameHashCodeAs(Bytes.ofHex("01fe"))
                .isNotEqualTo(Bytes.ofHex("01"));
    }

    @Test
    void showsNothingBeyondItsEdges() {
        assertThat(window.u16(0)).isEqualTo(0x01FE);
        assertThat(new Bytes().wrap(window, 1, 1)).hasToString("fe");
        assertThatThrownBy(() -> window.u8(2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> new Bytes().wrap(window, 1, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void followsItsOwnersChangesWhileACopyDoesNot() {
        Bytes copy = window.copy();
        array[1] = 9;
        assertThat(window).hasToString("09fe");
        assertThat(copy).hasToString("01fe");
    }
}
