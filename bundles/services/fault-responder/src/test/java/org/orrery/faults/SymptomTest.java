package org.orrery.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.faults.Plant.rule;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.EventSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;

class SymptomTest {
    private static final String PRESSURE = "pump.Pressure";
    private static final List<?> LIMIT =
            List.of(Map.of("channel", "pump.Pressure above 5", "persistence", "1 s", "stale-after", "3 s"));

    @Test
    void withNoRulesItIsQuiet() {
        Plant plant = new Plant();
        plant.bench.clear();
        plant.raise("pump.Burst");
        plant.bench.clock().elapse(Duration.ofDays(400));

        plant.bench.expectNothing();
    }

    @ParameterizedTest
    @ValueSource(floats = {5.5f, Float.NaN})
    void aLimitTripsOnceItHasPersisted(float bar) {
        Plant plant = new Plant(rule("limits", LIMIT));
        plant.write(PRESSURE, bar);
        plant.pass(1099);
        assertThat(plant.sent).isEmpty();

        plant.pass(1);

        assertThat(plant.lines()).containsExactly("pump.Stop");
        assertThat(plant.said("Limit_Exceeded")).containsExactly("guard | pump.Pressure above 5 | " + (double) bar);
        assertThat(plant.said("Rule_Tripped")).containsExactly("guard | pump.Pressure above 5");
        assertThat(plant.latest("Symptoms")).isEqualTo(1);
    }

    @Test
    void oneGoodValueStartsThePersistenceAgain() {
        Plant plant = new Plant(rule("limits", LIMIT));
        for (int round = 0; round < 5; round++) {
            plant.write(PRESSURE, 9f);
            plant.pass(1000);
            plant.write(PRESSURE, 5f);
            plant.pass(100);
        }

        assertThat(plant.said("Limit_Exceeded")).isEmpty();
    }

    @Test
    void aChannelThatWasNeverWrittenGoesStaleAndRecovers() {
        Plant plant = new Plant(rule("limits", LIMIT));
        plant.pass(2999);
        assertThat(plant.sent).isEmpty();
        plant.pass(1);
        assertThat(plant.said("Channel_Stale")).containsExactly("guard | pump.Pressure is stale");
        assertThat(plant.lines()).containsExactly("pump.Stop");

        plant.write(PRESSURE, 1f);
        plant.pass(100);

        assertThat(plant.said("Symptom_Gone")).containsExactly("guard | pump.Pressure is stale");
        assertThat(plant.latest("Symptoms")).isZero();
        assertThat(plant.latest("Latched_Rules")).isEqualTo(1);
    }

    @Test
    void theSameValueWrittenAgainIsFresh() {
        Plant plant = new Plant(rule("limits", LIMIT));
        for (int round = 0; round < 5; round++) {
            plant.write(PRESSURE, 1f);
            plant.pass(2000);
        }
        assertThat(plant.sent).isEmpty();

        plant.pass(1200);
        assertThat(plant.sent).hasSize(1);
    }

    @Test
    void everyChannelGoesStaleWhileTheStoreIsAway() {
        Plant plant = new Plant(rule("limits", LIMIT));
        plant.bench.unbind("reader");
        plant.write(PRESSURE, 9f);
        plant.pass(3000);

        assertThat(plant.said("Rule_Tripped")).containsExactly("guard | pump.Pressure is stale");
    }

    @Test
    void aStallOfTheWholeProcessCountsAsOneCheck() {
        Plant plant = new Plant(rule("limits", LIMIT, "unresponsive", List.of(Map.of("after", "1 s"))));
        plant.write(PRESSURE, 9f);
        plant.pass(100);
        plant.bench.clock().advance(Duration.ofHours(1));
        plant.pass(500);

        assertThat(plant.said("Rule_Tripped")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {4, -4})
    void settingTheTimeByDaysTripsNothingAndDelaysNothing(long days) {
        Plant plant = new Plant(rule("name", "stale", "limits", LIMIT), rule("name", "silence", "command-loss", "2 s"));
        long start = SysTime.of(1_000_000_000, 0);
        plant.bench.clock().setTime(start);
        plant.write(PRESSURE, 1f);
        plant.pass(1000);
        plant.bench.clock().setTime(start + days * 86_400 * SysTime.SECOND);
        plant.pass(999);
        assertThat(plant.said("Rule_Tripped")).isEmpty();

        plant.pass(1);
        assertThat(plant.said("Rule_Tripped")).containsExactly("silence | the ground is silent");
    }

    @Test
    void onlyACountThatRisesRestartsTheCommandLossTimer() {
        Plant plant = new Plant(rule("command-loss", "10 s"));
        plant.pass(9000);
        plant.write("commander.Dispatched", 7L);
        plant.pass(9000);
        plant.write("commander.Dispatched", 0L);
        plant.write("commander.Timeouts", 9L);
        plant.pass(1099);
        assertThat(plant.sent).isEmpty();

        plant.pass(1);
        assertThat(plant.said("Commands_Lost")).containsExactly("guard | 10.0");

        plant.write("commander.Dispatched", 1L);
        plant.pass(100);
        assertThat(plant.said("Symptom_Gone")).containsExactly("guard | the ground is silent");
    }

    @Test
    void theAssemblyMaySayWhichCountersAreTheGrounds() {
        Plant plant =
                new Plant(it -> it.set("ground-counters", List.of("commander.Timeouts")), rule("command-loss", "2 s"));
        plant.pass(1000);
        plant.write("commander.Dispatched", 1L);
        plant.pass(1000);

        assertThat(plant.said("Commands_Lost")).hasSize(1);
    }

    @Test
    void onlyTheThreadThatDoesNotAnswerIsLate() {
        Plant plant = new Plant(
                it -> it.peer("saboteur", Saboteur.class),
                rule("name", "all", "unresponsive", List.of(Map.of("after", "2 s"))),
                rule(
                        "name",
                        "one",
                        "unresponsive",
                        List.of(Map.of("instances", List.of("commander"), "after", "2 s"))));
        plant.pass(60_000);
        plant.bench.input("saboteur.strike", Tick.class).tick(0, 0);
        plant.pass(1999);
        assertThat(plant.said("Ping_Late")).isEmpty();

        plant.pass(60_000);

        assertThat(plant.said("Ping_Late")).containsExactly("all | pump");
        assertThat(plant.said("Rule_Tripped")).containsExactly("all | pump is unresponsive");
    }

    @Test
    void eventsFatalsAndWatchdogTripsEachTripTheirOwnRule() {
        Plant plant = new Plant(
                rule("name", "dry", "events", List.of("PUMP.dry")),
                rule("name", "fatal", "fatal", true),
                rule("name", "fast", "watchdog", List.of("fast")),
                rule("name", "faster", "watchdog", List.of("Faster")));

        plant.raise("pump.Dry");
        plant.raise("watchdog.Component_Exceeded_Pet_Limit", Bytes.ofHex("0006" + "666173746572" + "0002"));
        plant.pass(0);
        plant.raise("pump.Burst");

        assertThat(plant.said("Rule_Tripped"))
                .containsExactly("dry | pump.Dry", "faster | Faster has not petted the watchdog", "fatal | pump.Burst");
    }

    @Test
    void watchingAllocatesNothing() {
        Plant plant = new Plant(rule(
                "limits",
                List.of(Map.of("channel", "pump.Pressure above 5", "stale-after", "300 d")),
                "unresponsive",
                List.of(Map.of("after", "300 d")),
                "command-loss",
                "300 d",
                "fatal",
                true));
        plant.write(PRESSURE, 1f);
        Duration period = Duration.ofMillis(100);
        EventSink observed = plant.bench.input("observed", EventSink.class);
        int dry = plant.bench
                .dictionary()
                .events()
                .byName("pump.Dry")
                .orElseThrow()
                .id();
        Bytes none = new Bytes();

        assertThat(Allocations.of(() -> {
                    plant.bench.clock().advance(period);
                    observed.event(0, dry, none);
                    plant.bench.component().work();
                }))
                .isZero();
        assertThat(plant.sent).isEmpty();
    }
}
