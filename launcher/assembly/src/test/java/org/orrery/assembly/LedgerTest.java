package org.orrery.assembly;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.assembly.Sketch.passive;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Type;
import org.orrery.packed.U16;
import org.orrery.packed.U8;

class LedgerTest extends Bench {
    private static final String ONE = CORE + "instances:\n  a: {type: Unit}\n";
    private static final String TWO = ONE + "  b: {type: Worker}\n";
    private static final Type U16 = Type.Int.of(16, false);

    private static Sketch unit() {
        return passive("Unit").commands(0);
    }

    private static Type choice(String... literals) {
        return new Type.Choice("Mode", List.of(literals));
    }

    private Map<String, Integer> swap(Sketch version) throws Exception {
        install(version);
        return ids(replan(TWO));
    }

    private int idOfSet(Type... arguments) throws Exception {
        return swap(unit().command("Set", arguments)).getOrDefault("command a.Set", -1);
    }

    @Test
    void writesItsKeysAsTheyAreDocumented() throws Exception {
        install(unit().command("Set_Größe", U16, new Type.Array(Type.Real.of(32), 3), choice("Off", "On"))
                .pinnedCommand("Stop", 7));

        assertThat(replan(ONE).ledger().numbers())
                .containsEntry("base/command/a", 0x3000)
                .containsEntry("command/a/3000/setgr%C3%B6%C3%9Fe/u16,f32*3,enum2.3967b2ad", 0x3000)
                .containsEntry("command/a/3000/stop/none/pin3007", 0x3007)
                .containsEntry("about/logger/E000/monitor.peak/u8", 0xE001)
                .containsEntry("index/router/out/commandtsend/a.commands.0", 2)
                .containsEntry("size/router/out/commandtsend", 3)
                .allSatisfy((key, number) -> assertThat(key).matches("\\p{Graph}+"));
    }

    @Test
    void anInstanceKeepsItsBasesWhereverItStandsAndHoweverItIsSpelt() throws Exception {
        install(unit().command("Go"));
        Plan first = replan(TWO);
        Plan second = replan(CORE + "instances: {c: {type: Worker}, B: {type: Worker}, a: {type: Unit}}");

        assertThat(instance(second, "a")).isEqualTo(instance(first, "a"));
        assertThat(instance(second, "B").ids()).isEqualTo(instance(first, "b").ids());
        assertThat(instance(second, "c").ids()).isEqualTo(IdBases.of(0x0800));
    }

    @Test
    void aCommandKeepsItsIdAndOneThatHasGoneLeavesItsOwnUnused() throws Exception {
        Map<String, Integer> first = swap(unit().command("Old").command("Kept"));

        assertThat(swap(unit().command("Kept").command("New")))
                .containsEntry("command a.Kept", 0x3001)
                .containsEntry("command a.New", 0x3002);
        assertThat(swap(unit().command("Old").command("Kept"))).isEqualTo(first);
    }

    @Test
    void onlyAChangeOfThePackedLayoutMakesACommandNew() throws Exception {
        int id = idOfSet(U8, U8, new Type.Text(8), choice("Off", "On"));

        assertThat(idOfSet(new Type.Int(8, false, 1, 9), U8, new Type.Text(20), choice("OFF", "ON")))
                .isEqualTo(id);
        assertThat(idOfSet(new Type.Array(U8, 2), new Type.Text(8), choice("Off", "On", "Auto")))
                .isEqualTo(id);
        assertThat(List.of(
                        id,
                        idOfSet(U16, new Type.Text(8), choice("Off", "On")),
                        idOfSet(U8, Type.Int.of(8, true), new Type.Text(8), choice("Off", "On")),
                        idOfSet(U8, U8, new Type.Text(8), choice("On", "Off")),
                        idOfSet(U8, U8, new Type.Text(8), choice("Off", "On"), U8)))
                .doesNotHaveDuplicates();
        assertThat(idOfSet(U8, U8, new Type.Text(8), choice("Off", "On"))).isEqualTo(id);
    }

    @Test
    void aValueOfAnEnumNeverGetsASecondMeaningUnderOneId() throws Exception {
        int id = idOfSet(choice("Off"));
        assertThat(idOfSet(choice("Off", "Heat"))).isEqualTo(id);
        assertThat(idOfSet(choice("Off"))).isEqualTo(id);

        assertThat(idOfSet(choice("Off", "Cool"))).isEqualTo(id + 1);
    }

    @Test
    void appendingALiteralKeepsTheLatestOfTwoIdsThatWouldDo() throws Exception {
        idOfSet(choice("Off", "Heat"));
        int latest = idOfSet(choice("Off"));

        assertThat(idOfSet(choice("Off", "Heat", "Cool"))).isEqualTo(latest).isEqualTo(0x3001);
    }

    @Test
    void aComponentMayOutgrowItsBlock() throws Exception {
        Map<String, Integer> before = swap(passive("Unit").commands(3));

        assertThat(swap(passive("Unit").commands(100)))
                .containsAllEntriesOf(before)
                .containsKey("command a.Command_99");
        assertThat(ids(replan(TWO + "  c: {type: Worker}"))).containsEntry("command c.Command_0", 0x30A0);
    }

    @Test
    void channelsAboutOthersStayWhenTheMonitorChangesAndNoOtherSpecDoes() throws Exception {
        install(unit().command("Go"));
        Plan first = replan(TWO);
        Sketch monitor =
                passive("SystemMonitor").input("tick", "Tick", Kind.SYNC).channels(2, U8);
        IntStream.range(0, 9).forEach(i -> monitor.aboutEachQueue("New_" + i));
        install(monitor.aboutEachQueue("Peak").aboutEachQueue("Fill"));
        Plan second = replan(TWO);

        assertThat(ids(second)).containsAllEntriesOf(ids(first)).containsKey("channel monitor.Router_New_8");
        assertThat(second.instances())
                .filteredOn(spec -> !first.instances().contains(spec))
                .extracting(InstanceSpec::name)
                .containsExactly("monitor");
    }

    @Test
    void aGivenBaseWinsAndTheOldIdsComeBackWithTheOldBase() throws Exception {
        swap(unit().command("Old"));
        Map<String, Integer> before = swap(unit().command("Go"));

        assertThat(ids(replan(TWO, "instances.a.id-base=0x200"))).containsEntry("command a.Go", 0x200);
        assertThat(ids(replan(TWO))).containsEntry("command a.Go", 0x200);
        assertThat(ids(replan(TWO, "instances.a.id-base=0x3000")))
                .isEqualTo(before)
                .containsEntry("command a.Go", 0x3001);
    }

    @Test
    void anInstanceWithAGivenBaseMayBeRenamedAndRenamedBack() throws Exception {
        for (String name : List.of("one", "two", "one")) {
            assertThat(ids(replan(CORE, "instances." + name + "={type: Worker, id-base: 0x200}")))
                    .containsEntry("command " + name + ".Command_1", 0x201);
        }
        replan(CORE + "instances: {two: {type: Worker}}");

        assertThat(problemsOf(
                        () -> replan(CORE + "instances: {one: {type: Worker, id-base: 0x200}, two: {type: Worker}}")))
                .hasSize(3)
                .allMatch(problem -> problem.contains("the id-base of one gives one."));
    }

    @Test
    void aGivenBaseThatWouldMoveAnotherInstanceIsRefused() throws Exception {
        swap(unit().command("Go").command("Stop"));

        assertThat(problemsOf(() -> replan(TWO, "instances.a.id-base=0x3020")))
                .containsExactly(
                        "--set instances.a.id-base=0x3020: the id-base of a gives a.Go the command id 0x3020, which"
                                + " b.Command_0 has had so far, and ids do not move. Choose another id-base, or start with --fresh"
                                + " to number everything anew.");
    }

    @Test
    void aPinnedIdWinsUntilItIsRolledBack() throws Exception {
        Map<String, Integer> first = swap(unit().command("Old").command("Kept"));

        assertThat(swap(unit().pinnedCommand("New", 0).pinnedCommand("Kept", 9)))
                .containsEntry("command a.New", 0x3000)
                .containsEntry("command a.Kept", 0x3009);
        assertThat(swap(unit().pinnedCommand("New", 0, U8))).containsEntry("command a.New", 0x3000);
        assertThat(swap(unit().command("Old").command("Kept"))).isEqualTo(first);
    }

    @Test
    void anIdStaysWhenItsPinIsRemoved() throws Exception {
        swap(unit().pinnedCommand("Go", 9));

        assertThat(swap(unit().command("Go"))).containsEntry("command a.Go", 0x3009);
    }

    @Test
    void aPinnedIdThatWouldMoveAnotherCommandIsRefused() throws Exception {
        swap(unit().command("Go"));
        install(unit().pinnedCommand("Stop", 0).command("Go"));

        assertThat(problemsOf(() -> replan(TWO)))
                .containsExactly(
                        "test.yaml:4: the source of a.Stop pins it to the local id 0, which gives it the command id"
                                + " 0x3000, which a.Go has had so far, and ids do not move. Choose another id, or start with --fresh"
                                + " to number everything anew.");
        install(unit().command("Go").pinnedCommand("Stop", 0xF000));
        assertThat(problemsOf(() -> replan(TWO))).singleElement().asString().contains("must stay below 0x10000");
    }

    @Test
    void theBlocksOfRemovedInstancesAreReusedOnlyWhenNoOthersAreLeft() throws Exception {
        Set<Integer> bases = new HashSet<>();
        for (int round = 0; round < 3; round++) {
            Plan plan = replan(workers("r" + round, 500));
            plan.instances().stream()
                    .filter(spec -> spec.component().name().equals("Worker"))
                    .forEach(spec ->
                            assertThat(bases.add(spec.ids().telemetry())).isTrue());
        }
        String last = workers("last", 500);
        Plan full = replan(last);
        assertThat(full.instances()).anyMatch(spec -> bases.contains(spec.ids().telemetry()));
        assertThat(replan(last)).isEqualTo(full);

        install(passive("Wide").channels(100, U8));
        assertThat(ids(replan(last, "instances.lastw7.type=Wide")))
                .containsEntry("channel lastw7.Channel_2", ids(full).get("channel lastw7.Channel_2"))
                .containsKey("channel lastw7.Channel_99");
    }

    @Test
    void passesOnKeysThatItDoesNotKnowAndOverNumbersThatCannotBe() throws Exception {
        install(unit().command("Go"));
        Map<String, Integer> plain = ids(plan(TWO));
        ledger = new Ledger(new TreeMap<>(Map.of(
                "later/thing", 7,
                "command/odd", 0x3000,
                "base/command/a", -5,
                "command/b/3020/command0/none", 0x7_0000,
                "index/router/out/commandtsend/a.commands.0", -1)));

        assertThat(ids(replan(TWO))).isEqualTo(plain);
        assertThat(ledger.numbers()).containsEntry("later/thing", 7).containsEntry("base/command/a", 0x3000);
    }

    private static String workers(String prefix, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "  " + prefix + "w" + i + ": {type: Worker}\n")
                .collect(joining("", CORE + "instances:\n", ""));
    }
}
