package org.orrery.control.notation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "=1+1",
                "+1",
                "-1",
                "@SUM(A1)",
                " =1",
                "＝1",
                "#N/A",
                "'quoted",
                "007",
                "1e5",
                ".5",
                "(5)",
                "$5",
                "5%",
                "1/2",
                "12:30",
                "2030-01-31",
                "Jan 5",
                "MARCH1",
                "Sept-2",
                "Mai 5",
                "USD 5",
                "Monday January 5 2030 10:00 AM",
                "5 de mayo",
                "TRUE",
                "false",
                "NaN",
                "٣"
            })
    void marksTextThatASpreadsheetWouldInterpret(String text) {
        assertThat(Cells.text(text)).isEqualTo("'" + text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Safe",
                "Mode_1",
                "Set point is now 35.0",
                "thermostat.Set_Point",
                "Pair[0]",
                "[3]",
                "[3].X",
                "%",
                "°C",
                "m/s",
                "May",
                "Température"
            })
    void leavesOtherTextAsItIs(String text) {
        assertThat(Cells.text(text)).isEqualTo(text);
    }

    @Test
    void quotesWhatWouldEndTheCellOrTheRow() {
        assertThat(Stream.of("a,b", "a;b", "say \"hi\"", "a\n=1_", "\t=1", "\r=1")
                        .map(Cells::text))
                .containsExactly("\"a,b\"", "\"a;b\"", "\"say \"\"hi\"\"\"", "\"a\n=1_\"", "\"'\t=1\"", "\"'\r=1\"");
    }

    @Test
    void leavesEveryFiniteNumberANumber() {
        assertThat(Stream.<Object>of(-7L, -1.0e-9, Duration.ofMillis(250), Float.NEGATIVE_INFINITY)
                        .map(Cells::value))
                .containsExactly("-7", "-1.0E-9", "0.25", "'-Infinity");
    }
}
