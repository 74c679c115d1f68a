package org.orrery.watchdog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.component.Severity;
import org.orrery.connector.Pet;
import org.orrery.connector.Tick;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;
import org.orrery.watchdog.Watchdog.Action;

class WatchdogTest {
    private static final Map<String, Object> FAST = Map.of("name", "fast", "limit", 2);
    private static final Map<String, Object> VITAL =
            Map.of("name", "vital", "limit", 1, "action", "Error_Fault", "critical", true);

    private static BenchBuilder<Watchdog, Watchdog.Outputs> builder(List<?> entries) {
        return Bench.of(Watchdog.class, Watchdog.Outputs.class)
                .set("entries", entries)
                .size("pets", entries.size());
    }

    private static Bench<Watchdog, Watchdog.Outputs> watching(Object... entries) {
        var bench = builder(List.of(entries)).start();
        bench.clear();
        return bench;
    }

    private static void tick(Bench<?, ?> bench, int times) {
        for (int count = 0; count < times; count++) {
            bench.input("tick", Tick.class).tick(bench.clock().time(), count);
        }
    }

    private static void pet(Bench<?, ?> bench, int index) {
        bench.input("pets[" + index + "]", Pet.class).pet(0);
    }

    private static int trips(Bench<?, ?> bench) {
        return bench.events("Component_Exceeded_Pet_Limit").size();
    }

    @Test
    void publishesItsStateAtSetUp() {
        Action[] actions = new Action[8];
        Arrays.fill(actions, Action.DISABLED);
        actions[0] = Action.WARN;
        actions[1] = Action.ERROR_FAULT;
        builder(List.of(FAST, VITAL)).start().expect(out -> {
            out.checking(true);
            out.lateEntries(0);
            out.limits(Arrays.copyOf(new int[] {2, 1}, 8));
            out.actions(actions);
        });
    }

    @Test
    void tripsOnceOnTheTickAfterTheLimitAndKeepsPettingDownstream() {
        var bench = watching(FAST);
        tick(bench, 4);
        bench.expect(out -> {
            out.pet().pet(0);
            out.pet().pet(1);
            out.componentExceededPetLimit("fast", 2);
            out.lateEntries(1);
            out.pet().pet(2);
            out.pet().pet(3);
        });
    }

    @Test
    void aPetRearmsTheEntry() {
        var bench = watching(FAST);
        tick(bench, 5);
        pet(bench, 0);
        tick(bench, 2);
        assertThat(bench.events("Petting_Resumed")).hasSize(1);
        assertThat(trips(bench)).isEqualTo(1);
        tick(bench, 1);
        assertThat(trips(bench)).isEqualTo(2);
    }

    @Test
    void aCriticalEntryWithholdsTheDownstreamPetUntilItIsBack() {
        var bench = watching(VITAL);
        tick(bench, 3);
        pet(bench, 0);
        tick(bench, 1);
        bench.expect(out -> {
            out.pet().pet(0);
            out.petFault("vital", 0);
            out.componentExceededPetLimit("vital", 1);
            out.criticalTaskNotPetting("vital");
            out.lateEntries(1);
            out.criticalTaskNotPetting("vital");
            out.pettingResumed("vital");
            out.lateEntries(0);
            out.pet().pet(0);
        });
        assertThat(bench.dictionary()
                        .events()
                        .byName("subject.Pet_Fault")
                        .orElseThrow()
                        .definition()
                        .severity())
                .isEqualTo(Severity.FATAL);
    }

    @Test
    void settingTheTimeFourDaysAheadTripsNothing() {
        var bench = watching(VITAL);
        tick(bench, 1);
        pet(bench, 0);
        bench.clock().setTime(Duration.ofDays(4).toSeconds() * SysTime.SECOND);
        tick(bench, 1);
        bench.expect(out -> {
            out.pet().pet(0);
            out.pet().pet(0);
        });
    }

    @Test
    void withChecksOffItPetsDownstreamAndAfterwardsGivesAWholeLimit() {
        var bench = watching(VITAL);
        tick(bench, 3);
        assertThat(bench.command("Disable_Checks")).isEqualTo(CommandStatus.SUCCESS);
        bench.clear();
        tick(bench, 5);
        bench.command("Enable_Checks");
        tick(bench, 1);
        assertThat(bench.calls("pet")).hasSize(6);
        assertThat(bench.events("Petting_Resumed")).isEmpty();
        assertThat(trips(bench)).isZero();
        tick(bench, 1);
        assertThat(trips(bench)).isEqualTo(1);
    }

    @Test
    void settingALimitClearsTheCountAndPublishesIt() {
        var bench = watching(FAST);
        tick(bench, 2);
        assertThat(bench.command("Set_Limit", "Fast", 3)).isEqualTo(CommandStatus.SUCCESS);
        assertThat(bench.telemetry("Limits", List.class).get(0).get(0)).isEqualTo(3L);
        tick(bench, 3);
        assertThat(trips(bench)).isZero();
        tick(bench, 1);
        assertThat(trips(bench)).isEqualTo(1);
    }

    @Test
    void aDisabledEntryIsNotChecked() {
        var bench = watching(VITAL);
        assertThat(bench.command("Set_Action", "0", "Disabled")).isEqualTo(CommandStatus.SUCCESS);
        tick(bench, 9);
        bench.command("Set_Action", "vital", "Warn");
        tick(bench, 1);
        assertThat(trips(bench)).isZero();
        assertThat(bench.calls("pet")).hasSize(10);
    }

    @Test
    void aLateEntryTakesItsNewActionOnTheNextTick() {
        var bench = watching(FAST);
        tick(bench, 5);
        bench.command("Set_Action", "fast", "Error_Fault");
        tick(bench, 3);
        assertThat(bench.events("Pet_Fault")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"slow", "1", "-1", ""})
    void aCommandForNoEntryFails(String entry) {
        var bench = watching(FAST);
        assertThat(bench.command("Set_Limit", entry, 5)).isEqualTo(CommandStatus.FAILURE);
        bench.expect(out -> out.unknownEntry(entry));
    }

    @Test
    void watchesAndListsMoreEntriesThanItsTelemetryShows() {
        var bench = watching(IntStream.range(0, 40)
                .mapToObj(i -> Map.of("name", "task" + i, "limit", 1))
                .toArray());
        tick(bench, 1);
        IntStream.range(0, 39).forEach(i -> pet(bench, i));
        bench.clear();
        tick(bench, 1);
        bench.expect(out -> {
            out.componentExceededPetLimit("task39", 1);
            out.lateEntries(1);
            out.pet().pet(0);
        });
        bench.command("List_Entries");
        assertThat(bench.events("Entry_State")).hasSize(40);
    }

    @Test
    void withNothingToWatchItOnlyPetsDownstream() {
        var bench = builder(List.of()).size("pets", 1).start();
        bench.clear();
        pet(bench, 0);
        tick(bench, 1);
        bench.expect(out -> out.pet().pet(0));
    }

    @Test
    void refusesEntriesThatCannotWork() {
        assertThatThrownBy(() -> watching(FAST, FAST)).hasMessage("two entries are named fast. Rename one");
        assertThatThrownBy(() -> watching(Map.of("name", "7", "limit", 1))).hasMessageContaining("Use a word");
        assertThatThrownBy(() -> builder(List.of(FAST, VITAL)).size("pets", 1).start())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("nothing can pet the entry vital");
    }

    @Test
    void aTickAllocatesNothing() {
        var bench = builder(List.of(VITAL)).leaveOpen("pet").start();
        Pet pet = bench.input("pets[0]", Pet.class);
        Tick tick = bench.input("tick", Tick.class);
        assertThat(Allocations.of(() -> {
                    pet.pet(0);
                    tick.tick(0, 0);
                }))
                .isZero();
    }

    @Test
    void keepsEachEntrysCountByNameWhenEntriesComeGoAndMove() {
        var bench = watching(Map.of("name", "gone", "limit", 1), FAST);
        tick(bench, 2);
        bench.clear();

        bench.swap(next -> next.set(
                        "entries", List.of(FAST, Map.of("name", "new", "limit", 2), Map.of("name", "slow", "limit", 9)))
                .size("pets", 3));

        assertThat(bench.telemetry("Late_Entries", Long.class)).containsExactly(0L);
        bench.clear();
        tick(bench, 1);
        bench.expect(out -> {
            out.componentExceededPetLimit("fast", 2);
            out.lateEntries(1);
            out.pet().pet(0);
        });
    }

    @Test
    void doesNotTripAgainOrRelentForAnEntryThatWasLateAtASwap() {
        var bench = watching(VITAL);
        tick(bench, 2);
        bench.clear();
        bench.swap();
        tick(bench, 1);
        assertThat(trips(bench)).isZero();
        assertThat(bench.calls("pet")).isEmpty();
        pet(bench, 0);
        tick(bench, 1);
        assertThat(bench.events("Petting_Resumed")).hasSize(1);
    }

    @Test
    void keepsWhatACommandSetUnlessTheAssemblyChangesThat() {
        var bench = watching(FAST, VITAL);
        for (String entry : List.of("fast", "vital")) {
            bench.command("Set_Limit", entry, 50);
            bench.command("Set_Action", entry, "Disabled");
        }
        bench.command("Disable_Checks");
        bench.clear();

        bench.swap(next ->
                next.set("entries", List.of(Map.of("name", "fast", "limit", 7), Map.of("name", "vital", "limit", 1))));

        Action[] actions = new Action[8];
        Arrays.fill(actions, Action.DISABLED);
        actions[1] = Action.WARN;
        bench.expect(out -> {
            out.checking(false);
            out.lateEntries(0);
            out.limits(Arrays.copyOf(new int[] {7, 50}, 8));
            out.actions(actions);
        });
    }
}
