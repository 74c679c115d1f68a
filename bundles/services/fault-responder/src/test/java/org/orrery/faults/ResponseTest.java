package org.orrery.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.faults.Plant.rule;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
    private static final List<String> DRY = List.of("pump.Dry");
    private static final List<String> TWO = List.of("pump.Stop", "pump.Vent 16");

    @Test
    void sendsEachCommandWhenTheOneBeforeHasEnded() {
        Plant plant = new Plant(rule("events", DRY, "send", TWO));
        plant.raise("pump.Dry");
        assertThat(plant.lines()).containsExactly("pump.Stop");

        plant.answer(0, SUCCESS);
        assertThat(plant.lines()).containsExactly("pump.Stop", "pump.Vent 10");
        assertThat(plant.said("Response_Done")).isEmpty();

        plant.answer(1, SUCCESS);
        assertThat(plant.said("Response_Done")).containsExactly("guard");
    }

    @Test
    void aFailureIsReportedAndTheRestIsStillSent() {
        Plant plant = new Plant(rule("events", DRY, "send", TWO));
        plant.raise("pump.Dry");
        plant.answer(0, FAILURE);
        plant.answer(1, SUCCESS);

        assertThat(plant.said("Command_Failed")).containsExactly("guard | pump.Stop | Failure");
        assertThat(plant.said("Response_Failed")).containsExactly("guard | 1");
        assertThat(plant.latest("Failed_Responses")).isEqualTo(1);
    }

    @Test
    void anAnswerFromBeforeARestartIsNotTakenForThatOfANewResponse() {
        Plant plant = new Plant(rule("events", DRY));
        plant.raise("pump.Dry");
        plant.bench.restart();
        plant.giveSourceIds();
        plant.raise("pump.Dry");

        plant.answer(0, SUCCESS);
        assertThat(plant.said("Response_Done")).isEmpty();
        plant.answer(1, SUCCESS);
        assertThat(plant.said("Response_Done")).hasSize(1);
    }

    @Test
    void aLateAnswerIsNotTakenForThatOfTheRetry() {
        Plant plant = new Plant(rule("events", DRY, "timeout", "2 s", "retries", 1));
        plant.raise("pump.Dry");
        plant.pass(3000);
        assertThat(plant.said("Command_Failed")).containsExactly("guard | pump.Stop | No_Response");

        plant.answer(0, SUCCESS);
        assertThat(plant.said("Late_Answer")).hasSize(1);
        plant.answer(1, FAILURE);
        plant.pass(60_000);

        assertThat(plant.sent).hasSize(2);
        assertThat(plant.said("Response_Done")).isEmpty();
        assertThat(plant.said("Response_Failed")).containsExactly("guard | 2");
    }

    @Test
    void anAnswerThatWaitedThroughAStallIsInTime() {
        Plant plant = new Plant(rule("events", DRY));
        plant.raise("pump.Dry");
        plant.bench.clock().advance(Duration.ofMinutes(1));
        plant.answer(0, SUCCESS);

        assertThat(plant.said("Response_Done")).hasSize(1);
    }

    @Test
    void twoRulesThatSendTheSameCommandEachGetTheirOwnAnswer() {
        Plant plant = new Plant(rule("name", "a", "events", DRY), rule("name", "b", "events", DRY));
        plant.raise("pump.Dry");
        plant.answer(1, FAILURE);
        plant.answer(0, SUCCESS);

        assertThat(plant.said("Response_Done")).containsExactly("a");
        assertThat(plant.said("Response_Failed")).containsExactly("b | 1");
    }

    @Test
    void aRouterThatHasGoneFailsTheResponseAtOnce() {
        Plant plant = new Plant(rule("events", DRY));
        plant.bench.unbind("router");
        plant.raise("pump.Dry");

        assertThat(plant.said("Command_Failed")).containsExactly("guard | pump.Stop | Dropped");
    }

    @Test
    void withNoSourceIdTheCommandStillGoes() {
        Plant plant = new Plant(unchanged -> {}, rule("events", DRY));
        plant.raise("pump.Dry");
        plant.pass(1000);

        assertThat(plant.sent).extracting(Plant.Sent::source).containsExactly(0);
        assertThat(plant.said("Command_Failed")).containsExactly("guard | pump.Stop | No_Response");
    }

    @Test
    void aLatchedRuleRespondsAgainOnlyOnceCleared() {
        Plant plant = new Plant(rule("events", DRY));
        plant.raise("pump.Dry");
        plant.answer(0, SUCCESS);
        plant.pass(1000);
        plant.raise("pump.Dry");
        assertThat(plant.bench.command("Trip", "guard")).isEqualTo(FAILURE);
        assertThat(plant.bench.command("Enable", "guard")).isEqualTo(SUCCESS);
        assertThat(plant.latest("Latched_Rules")).isEqualTo(1);

        assertThat(plant.bench.command("Clear", "GUARD")).isEqualTo(SUCCESS);
        plant.pass(1000);
        assertThat(plant.sent).hasSize(1);
        assertThat(plant.latest("Latched_Rules")).isZero();

        plant.raise("pump.Dry");
        assertThat(plant.sent).hasSize(2);
    }

    @Test
    void aSymptomThatIsStillThereTripsAClearedRuleAgain() {
        Plant plant = new Plant(rule("limits", List.of(Map.of("channel", "pump.Pressure above 5"))));
        plant.write("pump.Pressure", 9f);
        plant.pass(100);
        plant.answer(0, SUCCESS);
        plant.bench.command("Clear_All");
        plant.pass(100);

        assertThat(plant.latest("Trips")).isEqualTo(2);
    }

    @Test
    void withoutALatchAStormGivesOneResponseAPeriod() {
        Plant plant = new Plant(rule("events", DRY, "latch", false, "send", List.of()));
        for (int millis = 0; millis < 1000; millis++) {
            plant.raise("pump.Dry");
            plant.pass(1);
        }
        plant.pass(1000);

        assertThat(plant.latest("Trips")).isEqualTo(11);
    }

    @Test
    void aDisabledRuleReportsItsSymptomsAndRespondsOnceEnabled() {
        Plant plant = new Plant(rule("limits", List.of(Map.of("channel", "pump.Pressure above 5")), "enabled", false));
        plant.write("pump.Pressure", 9f);
        plant.pass(1000);
        plant.bench.command("Clear", "guard");
        plant.pass(1000);
        assertThat(plant.said("Limit_Exceeded")).hasSize(1);
        assertThat(plant.sent).isEmpty();

        plant.bench.command("Enable", "guard");
        plant.pass(100);
        assertThat(plant.sent).hasSize(1);
    }

    @Test
    void disablingEndsAResponse() {
        Plant plant = new Plant(rule("send", TWO));
        assertThat(plant.bench.command("Trip", "guard")).isEqualTo(SUCCESS);
        plant.pass(0);
        plant.bench.command("Disable", "guard");
        plant.answer(0, SUCCESS);
        plant.bench.clear();
        plant.bench.command("List_Rules");

        assertThat(plant.lines()).containsExactly("pump.Stop");
        assertThat(plant.said("Rule_State")).containsExactly("guard | Disabled | 0 | 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Enable", "Disable", "Clear", "Trip"})
    void aCommandForAnUnknownRuleFails(String command) {
        Plant plant = new Plant(rule());

        assertThat(plant.bench.command(command, "gourd")).isEqualTo(FAILURE);
        assertThat(plant.said("Unknown_Rule")).containsExactly("gourd");
    }
}
