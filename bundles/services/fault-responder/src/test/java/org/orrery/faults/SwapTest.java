package org.orrery.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.faults.Plant.rule;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.model.IdBases;
import org.orrery.packed.Bytes;

class SwapTest {
    private static final Map<String, Object> DRY =
            rule("events", List.of("pump.Dry"), "send", List.of("pump.Stop", "pump.Vent 1"));

    @Test
    void everyTimerGoesOnWhereItWas() {
        Plant plant = new Plant(
                rule(
                        "name",
                        "high",
                        "limits",
                        List.of(Map.of("channel", "pump.Pressure above 5", "persistence", "1900 ms"))),
                rule("name", "stale", "limits", List.of(Map.of("channel", "commander.Overdue", "stale-after", "2 s"))),
                rule("name", "silence", "command-loss", "2 s"));
        plant.write("pump.Pressure", 9f);
        for (int swaps = 0; swaps < 7; swaps++) {
            plant.pass(285);
            plant.bench.swap();
        }
        assertThat(plant.sent).isEmpty();

        plant.pass(5);
        assertThat(plant.sent).hasSize(3);
    }

    @Test
    void aCueAResponseAndALatchAllSurvive() {
        Plant plant = new Plant(DRY);
        plant.raise("pump.Dry", new Bytes());
        plant.bench.swap();
        plant.pass(0);
        plant.bench.swap(it -> it.set("rules", List.of(rule("name", "newcomer"), DRY)));
        plant.answer(0, SUCCESS);
        plant.bench.swap();
        plant.answer(1, SUCCESS);
        plant.pass(1000);
        plant.raise("pump.Dry");

        assertThat(plant.lines()).containsExactly("pump.Stop", "pump.Vent 01");
        assertThat(plant.said("Response_Done")).containsExactly("guard");
    }

    @Test
    void aResponseWhoseCommandsChangeStartsOver() {
        Plant plant = new Plant(DRY);
        plant.raise("pump.Dry");
        plant.answer(0, SUCCESS);
        plant.bench.swap(it -> it.set("rules", List.of(rule("send", List.of("pump.Vent 2")))));
        plant.answer(1, SUCCESS);
        assertThat(plant.said("Response_Done")).isEmpty();

        plant.answer(2, SUCCESS);
        assertThat(plant.lines()).containsExactly("pump.Stop", "pump.Vent 01", "pump.Vent 02");
        assertThat(plant.said("Response_Done")).hasSize(1);
    }

    @Test
    void followsACommandAndAnEventToTheirNewIds() {
        Plant plant = new Plant(DRY);
        plant.bench.swap(it -> it.peer("pump", Pump.class, IdBases.of(0x7000)));
        plant.raise("pump.Dry");

        assertThat(plant.sent).extracting(Plant.Sent::id).containsExactly(0x7000);
    }

    @Test
    void aCommandedModeStaysUnlessTheAssemblyChangesIt() {
        Plant plant = new Plant(rule("enabled", false));
        plant.bench.command("Enable", "guard");
        plant.bench.swap();
        assertThat(plant.latest("Disabled_Rules")).isZero();

        plant.bench.swap(it -> it.set("rules", List.of(rule("enabled", true))));
        plant.bench.swap(it -> it.set("rules", List.of(rule("enabled", false))));
        assertThat(plant.latest("Disabled_Rules")).isEqualTo(1);
    }
}
