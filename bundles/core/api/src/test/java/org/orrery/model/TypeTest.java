package org.orrery.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeTest {
    @ParameterizedTest
    @CsvSource({
        "8, true, -128, 127",
        "16, false, 0, 65535",
        "32, false, 0, 4294967295",
        "64, true, -9223372036854775808, 9223372036854775807"
    })
    void givesAnIntegerEveryValueOfItsWidth(int bits, boolean signed, long min, long max) {
        assertThat(Type.Int.of(bits, signed)).isEqualTo(new Type.Int(bits, signed, min, max));
    }

    @Test
    void allowsTheTopHalfOfAnUnsignedLongOnlyWithoutAnUpperLimit() {
        assertThat(Type.Int.of(64, false).allows(-1)).isTrue();
        assertThat(new Type.Int(64, false, 0, 9).allows(-1)).isFalse();
    }

    @Test
    void allowsNotANumberOnlyWithoutARange() {
        assertThat(Type.Real.of(32).allows(Double.NaN)).isTrue();
        assertThat(new Type.Real(32, 0, Double.POSITIVE_INFINITY).allows(Double.NaN))
                .isFalse();
    }

    @Test
    void addsUpTheSizesOfItsParts() {
        Type type = new Type.Struct(
                "Sample",
                List.of(new Field("A", new Type.Array(new Type.Text(5), 2)), new Field("B", new Type.Blob(256))));
        assertThat(type.minSize()).isEqualTo(6);
        assertThat(type.maxSize()).isEqualTo(14 + 258);
    }
}
