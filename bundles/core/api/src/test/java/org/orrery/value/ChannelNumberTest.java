package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.packed.Bytes;

class ChannelNumberTest {
    private static ChannelNumber find(String path) {
        return ChannelNumber.find(Probe.DICTIONARY.channels(), path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probe.Celsius          | 42c80000                 | 100                  | 100
            PROBE.volts            | bff8000000000000         | -1.5                 | -1.5
            probe.Offset           | fe                       | -2                   | -2
            probe.Total            | ffffffffffffffff         | 18446744073709551615 | 1.8446744073709552e19
            probe.Lit              | 07                       | on                   | 1
            probe.Mode             | 01                       | half-open            | 1
            probe.Lag              | 0000000180000000         | 1500 ms              | 1.5
            probe.Count            | 8001                     | 0x8001               | 32769
            probe.Count.value      | 8001                     | 32769                | 32769
            probe.Fix.axes[1].rate | 000261620109 0001fffd02  | -3                   | -3
            probe.fix.MODE         | 000000 0001fffd02        | Open                 | 2
            """)
    void readsWhatIsPackedAndWhatIsTypedAlike(String path, String hex, String typed, double expected) {
        assertThat(find(path).read(Bytes.ofHex(hex.replace(" ", "")))).isEqualTo(expected);
        assertThat(find(path).parse(typed)).isEqualTo(expected);
    }

    @Test
    void roundsATypedNumberAsTheChannelDoes() {
        assertThat(find("probe.Celsius").parse("0.1")).isEqualTo((double) 0.1f);
    }

    @Test
    void readsNanFromAValueThatIsCutShortAnywhere() {
        Bytes whole = Bytes.ofHex("0002616201090001fffd02");
        for (int length = 0; length < whole.length(); length++) {
            assertThat(find("probe.Fix.mode").read(new Bytes().wrap(whole, 0, length)))
                    .isNaN();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probe.Celsus.x    | probe.Celsus is not a channel. Did you mean probe.Celsius?
            ''                | is not a channel. Give a full name
            probe.Fix         | probe.Fix is not a single value. Choose from probe.Fix.label, probe.Fix.raw, probe.Fix.axes[0].rate
            probe.Fix.axes[2] | probe.Fix.axes[2] is not a single value.
            probe.Lit.on      | probe.Lit.on is not a single value. Choose from probe.Lit.
            probe.Fix.label   | probe.Fix.label is text or bytes.
            """)
    void saysWhyAPathIsNoNumber(String path, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> find(path)).withMessageContaining(message);
    }
}
