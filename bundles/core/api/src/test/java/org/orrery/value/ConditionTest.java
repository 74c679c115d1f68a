package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.packed.Bytes;

class ConditionTest {
    private static Condition parse(String text) {
        return Condition.parse(Probe.DICTIONARY.channels(), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probe.Volts above 5              | 5.001    | 5
            probe.Volts above 5              | Infinity | -1e300
            probe.Volts   BELOW  -5          | -5.001   | -5
            probe.Volts outside -1 to 1      | 1.5      | 1
            probe.Volts outside -1 to 1      | -1.5     | -1
            probe.Lag outside 1 s to 1500 ms | 2        | 1.25
            probe.Mode is Open               | 2        | 1
            probe.Fix.mode is not Open       | 1        | 2
            probe.Volts > 5                  | 6        | 5
            probe.Volts >= 5                 | 5        | 4
            probe.Volts < 5                  | 4        | 5
            probe.Volts <= 5                 | 5        | 6
            probe.Volts == 5                 | 5        | 4
            probe.Volts != 5                 | 4        | 5
            probe.Lit is false               | 0        | 1
            probe.Lit != true                | 0        | 1
            probe.Volts                      | NaN      | 1e300
            """)
    void holdsBeyondItsLimitsAndForNan(String text, double bad, double good) {
        assertThat(parse(text).holds(bad)).isTrue();
        assertThat(parse(text).holds(Double.NaN)).isTrue();
        assertThat(parse(text).holds(good)).isFalse();
    }

    @Test
    void neverHoldsForAWholeRecord() {
        Condition bare = parse("probe.Fix");
        assertThat(bare.holds(bare.read(new Bytes()))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probe.Volts over 5         | "probe.Volts over 5" is not a condition. Give a channel, and then above X
            probe.Volts above          | is not a condition
            probe.Volts outside 2 to 1 | would always hold. Put the lower value first.
            probe.Mode is Shut         | for probe.Mode, Shut is not one of Off, Half_Open, Open.
            probe.Offset above 300     | for probe.Offset, 300 is not a whole number from -128 to 127.
            probe.Lit > 1              | probe.Lit is true or false, and never above or below anything. Write is true
            probe.Lit below true       | probe.Lit is true or false
            probe.Lit outside 0 to 1   | probe.Lit is true or false
            probe.Fix above 1          | probe.Fix is not a single value.
            """)
    void saysWhatIsWrongWithOne(String text, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(text)).withMessageContaining(message);
    }
}
