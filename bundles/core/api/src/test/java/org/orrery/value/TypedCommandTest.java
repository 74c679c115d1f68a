package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedCommandTest {
    private static TypedCommand parse(String line) {
        return TypedCommand.parse(Probe.DICTIONARY.commands(), line);
    }

    @Test
    void packsAWordForEachLeafAndKeepsQuotedOnesWhole() {
        assertThat(parse(" PROBE.setfix \"a b\"\t09 1 -3 open ").arguments()).hasToString("000361206201090001fffd02");
        assertThat(parse("probe.Set_Fix it's '' 0 0 Off").arguments()).hasToString("000469742773000000000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' '                          | the command is empty.
            probe.Set_Fox                | probe.Set_Fox is not a command. Did you mean probe.Set_Fix?
            probe.Set_Fix a              | probe.Set_Fix takes 5 arguments, not 1:
            probe.Set_Fix a 00 1 1e9 Off | probe.Set_Fix, argument axes[1].rate: 1e9 is not a whole number
            probe.Set_Fix "a 00 1 1 Off  | the quotes of "a 00 1 1 Off do not enclose a word.
            """)
    void saysWhatIsWrongWithALine(String line, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(line)).withMessageStartingWith(message);
    }
}
