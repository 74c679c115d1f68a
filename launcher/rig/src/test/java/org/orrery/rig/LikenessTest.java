package org.orrery.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What passes for equal is tested on a running system. These are the values that must not. */
class LikenessTest {

    record Pair(int first, String second) {}

    record Single(int only) {}

    @Test
    void tellsNumbersApartAtThePrecisionOfTheChannel() {
        assertThat(Likeness.matches(0.1, 0.1f)).isTrue();
        assertThat(Likeness.matches(0.1f, 0.1)).isFalse();
        assertThat(Likeness.matches(1.5, 1L)).isFalse();
        assertThat(Likeness.matches(Long.MAX_VALUE - 1, Long.MAX_VALUE)).isFalse();
        assertThat(Likeness.matches(Double.NaN, Float.NaN)).isTrue();
        assertThat(Likeness.matches(0, Float.NaN)).isFalse();
    }

    @Test
    void tellsKindsAndLengthsApart() {
        assertThat(Likeness.matches("1", 1L)).isFalse();
        assertThat(Likeness.matches(null, 1L)).isFalse();
        assertThat(Likeness.matches(TimeUnit.DAYS, "Hours")).isFalse();
        assertThat(Likeness.matches(new byte[] {1}, new byte[] {2})).isFalse();
        assertThat(Likeness.matches(List.of(1), List.of(1L, 2L))).isFalse();
        assertThat(Likeness.matches(List.of(1), 1L)).isFalse();
        assertThat(Likeness.matches(new Pair(1, "a"), new TreeMap<>(Map.of("first", 1L, "second", "b"))))
                .isFalse();
    }

    @Test
    void matchesARecordOfOneFieldWithThatField() {
        assertThat(Likeness.matches(new Single(1), 1L)).isTrue();
        assertThat(Likeness.matches(new Single(1), 2L)).isFalse();
    }
}
