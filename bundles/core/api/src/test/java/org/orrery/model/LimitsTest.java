package org.orrery.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    @ParameterizedTest
    @CsvSource({
        "-1, CRITICAL",
        "0, WARNING",
        "10, NOMINAL",
        "20, NOMINAL",
        "30, WARNING",
        "31, CRITICAL",
        "NaN, CRITICAL"
    })
    void crossesALimitOnlyBeyondIt(double value, Limits.Level level) {
        assertThat(new Limits(0, 10, 20, 30).levelOf(value)).isEqualTo(level);
    }

    @Test
    void findsNothingWrongWithoutLimits() {
        assertThat(Limits.NONE.levelOf(Double.NaN)).isEqualTo(Limits.Level.NOMINAL);
    }
}
