package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Kind;
import org.orrery.component.Rate;

class ScheduleTest extends Bench {
    private static String groups(String... entries) {
        return CORE + "rate-groups:\n  " + String.join("\n  ", entries) + "\n";
    }

    private static Map<String, Object> entry(String name, long limit, String action, boolean critical) {
        return Map.of("name", name, "limit", limit, "action", action, "critical", critical);
    }

    private static Object entries(Plan plan) {
        return instance(plan, "watchdog").settings().get("entries");
    }

    @Test
    void groupsShareATickerOnlyWhereTheirRatesDivide() throws Exception {
        Plan plan = plan(groups(
                "slow: {rate: 0.1 Hz}",
                "three: {rate: 3hz}",
                "fast: {rate: 10ms}",
                "odd: {rate: 7ms}",
                "twin: {rate: 100 Hz}"));

        assertThat(names(plan)).endsWith("twin", "fast-divider", "odd-ticker", "fast-ticker", "three-ticker");
        assertThat(instance(plan, "fast-divider").settings()).containsEntry("divisors", List.of(1L, 1L, 100L, 1000L));
        assertThat(instance(plan, "three-ticker").settings()).containsEntry("rate", Rate.hertz(3));
        assertThat(wires(plan, "Tick_T_Recv_Async"))
                .containsExactly(
                        "odd-ticker.tick -> odd.Tick_T_Recv_Async",
                        "fast-divider.ticks -> fast.Tick_T_Recv_Async",
                        "fast-divider.ticks[1] -> twin.Tick_T_Recv_Async",
                        "fast-divider.ticks[2] -> housekeeping.Tick_T_Recv_Async",
                        "fast-divider.ticks[3] -> slow.Tick_T_Recv_Async",
                        "three-ticker.tick -> three.Tick_T_Recv_Async");
        assertThat(wires(plan, "-> fast-divider")).containsExactly("fast-ticker.tick -> fast-divider.tick");
    }

    @Test
    void ratesRunFromOneADayToTenKilohertz() throws Exception {
        assertThat(instance(plan(groups("a: {rate: 10 kHz}", "b: {rate: 1 d}")), "a-divider")
                        .settings())
                .containsEntry("divisors", List.of(1L, 10_000L, 864_000_000L));
        assertThat(problems(groups("a: {rate: 10001 Hz}", "b: {rate: 86401 s}")))
                .containsExactly(
                        "test.yaml:4: a.rate: 10001 Hz is out of range. Choose a rate from one a day to 10 kHz.",
                        "test.yaml:5: b.rate: 86401 s is out of range. Choose a rate from one a day to 10 kHz.");
    }

    @Test
    void theNameOfAFeaturesGroupAddsMembersAfterItsOwn() throws Exception {
        Plan plan = plan(
                groups("housekeeping: {members: [worker], queue-size: 34}") + "instances: {worker: {type: Worker}}");

        assertThat(wires(plan, "housekeeping.Tick_T_Send"))
                .hasSize(4)
                .endsWith("housekeeping.Tick_T_Send[3] -> worker.tick");
        assertThat(instance(plan, "housekeeping").queueBytes()).isEqualTo(34);
    }

    @Test
    void aMemberWithSeveralTickInputsMustNameOne() throws Exception {
        install(Sketch.passive("Twice").input("early", "Tick", Kind.SYNC).input("late", "Tick", Kind.SYNC));

        assertThat(problem(groups("a: {rate: 1 Hz, members: [two]}") + "instances: {two: {type: Twice}}"))
                .endsWith("Write two.early or two.late.");
    }

    @Test
    void theWatchdogWarnsAfterThreePeriodsOrTwoSeconds() throws Exception {
        String yaml = groups(
                "fast: {rate: 100 Hz}",
                "off: {rate: 1 Hz, watchdog: false}",
                "slow: {rate: 0.4 Hz}",
                "daily: {rate: 1 d}");
        Plan plan = plan(yaml);

        assertThat(entries(plan)).isEqualTo(List.of(entry("fast", 2, "Warn", false), entry("slow", 8, "Warn", false)));
        assertThat(wires(plan, "pets"))
                .containsExactly("fast.Pet_T_Send -> watchdog.pets", "slow.Pet_T_Send -> watchdog.pets[1]");
        assertThat(entries(plan(yaml, "rate-groups.housekeeping.rate=10Hz")))
                .isEqualTo(List.of(entry("fast", 20, "Warn", false), entry("slow", 75, "Warn", false)));
    }

    @Test
    void groupsAreWatchedAfterTheEntriesThatAreWiredByHand() throws Exception {
        install(Sketch.passive("Task").output("pet", "Pet"));
        String yaml = groups("fast: {rate: 100 Hz, watchdog: {limit: 4.5 s, action: error-fault, critical: true}}")
                + "instances: {task: {type: Task}}\nconnections: [task.pet -> watchdog.pets]";
        Plan plan = plan(yaml, "watchdog.entries=[{name: task, limit: 9, action: Warn, critical: no}]");

        assertThat(entries(plan))
                .isEqualTo(List.of(entry("task", 9, "Warn", false), entry("fast", 5, "Error_Fault", true)));
        assertThat(wires(plan, "pets"))
                .containsExactly("task.pet -> watchdog.pets", "fast.Pet_T_Send -> watchdog.pets[1]");
        assertThat(problem(yaml)).startsWith("test.yaml:6: watchdog.pets[0] has no limit.");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a: {rate: 1 Hz, watchdog: {limit: 500 ms}} | a.watchdog.limit is shorter than one period at 1 Hz
            a: {rate: 1 Hz, watchdog: {limit: 1 d}}    | its limit is 86400 ticks of the watchdog at 1 Hz, which counts to 65534
            a: {rate: 1 d, watchdog: true}             | its limit is 259200 ticks
            a: {rate: 1 Hz, watchdog: {action: Panic}} | Panic is not one of Disabled, Warn, Error_Fault
            a: {rate: 1 Hz, watchdog: maybe}           | maybe is not true or false
            housekeeping: {watchdog: {critical: true}} | it ticks watchdog, which cannot watch its own group
            """)
    void refusesAWatchThatCannotBeKept(String group, String cause) {
        assertThat(problem(groups(group))).startsWith("test.yaml:4: ").contains(cause);
    }

    @Test
    void theWatchdogNeedsOneGroupToCountBy() {
        assertThat(problem(groups("a: {rate: 5 Hz, members: [watchdog]}", "b: {rate: 2 Hz}")))
                .endsWith("exactly one rate group, not of 2.");
    }
}
