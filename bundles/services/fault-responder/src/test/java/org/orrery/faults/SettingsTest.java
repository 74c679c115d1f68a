package org.orrery.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.faults.Plant.rule;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that are well formed, and would not protect what they seem to. */
class SettingsTest {

    @ParameterizedTest
    @ValueSource(strings = {"pump.Running", "commander.Dispatched", "pump.Flow", "pump.Flow.Strokes"})
    void refusesAChannelAloneThatCannotBeNan(String channel) {
        assertThatThrownBy(() -> new Plant(rule("limits", List.of(Map.of("channel", channel)))))
                .hasMessageContaining("in the rule guard, " + channel + " alone could never trip it");
    }

    @Test
    void takesAChannelAloneThatCanBeNanOrStale() {
        Plant plant = new Plant(rule(
                "limits",
                List.of(
                        Map.of("channel", "pump.Pressure"),
                        Map.of("channel", "pump.Flow.Litres"),
                        Map.of("channel", "pump.Running", "stale-after", "1 min"))));

        plant.write("pump.Pressure", Float.NaN);
        plant.pass(100);

        assertThat(plant.said("Rule_Tripped")).containsExactly("guard | pump.Pressure");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pump.Pressure", "pump.Running", "pump.Flow"})
    void refusesAGroundCounterThatIsNoCount(String channel) {
        assertThatThrownBy(
                        () -> new Plant(it -> it.set("ground-counters", List.of(channel)), rule("command-loss", "2 s")))
                .hasMessageContaining("ground-counters has " + channel + ", which is not a whole number");
    }

    @Test
    void refusesNoTimeForAnAnswer() {
        assertThatThrownBy(() -> new Plant(rule("timeout", "0 s")))
                .hasMessageContaining("in the rule guard, no command could be answered in time");
        assertThatThrownBy(() -> new Plant(rule("unresponsive", List.of(Map.of("after", "0 s")))))
                .hasMessageContaining("in the rule guard, no ping could be answered in time");
    }

    @Test
    void refusesARuleWithNoName() {
        assertThatThrownBy(() -> new Plant(rule("name", " "))).hasMessageContaining("a rule has an empty name");
    }
}
