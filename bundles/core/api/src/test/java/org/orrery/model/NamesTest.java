package org.orrery.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    private static final List<String> KNOWN = List.of("heater", "sensor", "Set_Point_Changed");

    @ParameterizedTest
    @CsvSource({
        "setPoint, Set_Point, set-point", "SET_POINT, Set_Point, set-point",
                "readCPUTime, Read_Cpu_Time, read-cpu-time",
        "u16Value, U16_Value, u16-value", "rate-group, Rate_Group, rate-group", "_x, X, x"
    })
    void spellsAJavaNameForTheGroundAndForAnAssembly(String java, String ground, String setting) {
        assertThat(Names.ground(java)).isEqualTo(ground);
        assertThat(Names.setting(java)).isEqualTo(setting);
    }

    @Test
    void matchesEverySpellingOfANameWithEveryOther() {
        Random random = new Random(11);
        for (int run = 0; run < 1000; run++) {
            String name = random.ints(8, 0, 8)
                    .mapToObj(i -> "aiZI9_-q".substring(i, i + 1))
                    .collect(joining());
            assertThat(List.of(Names.ground(name), Names.setting(name)))
                    .allMatch(spelling -> Names.match(spelling, name));
        }
    }

    @ParameterizedTest
    @CsvSource({"heatr, heater", "haeter, heater", "SENSORS, sensor", "setpoint, Set_Point_Changed"})
    void suggestsANearName(String typed, String meant) {
        assertThat(Names.suggestion(typed, KNOWN)).isEqualTo(" Did you mean " + meant + "?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "he", "valve"})
    void suggestsNothingWhenNoNameIsNear(String typed) {
        assertThat(Names.suggestion(typed, KNOWN)).isEmpty();
    }
}
