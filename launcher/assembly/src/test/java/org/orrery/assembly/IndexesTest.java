package org.orrery.assembly;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.assembly.Sketch.passive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class IndexesTest extends Bench {
    private static final String TARGETS = "router.Command_T_Send";

    @BeforeEach
    void installQueueAndSender() throws IOException {
        install(passive("Sender").optional("out", "Tick"));
        install(passive("Queue").setting("depths", new Type.Sequence(U8)).inputs("in", "Tick", Input.ANY, Kind.SYNC));
    }

    private static String workers(String... names) {
        return Stream.of(names)
                .map(name -> name + ": {type: Worker}")
                .collect(joining(", ", CORE + "instances: {", "}\n"));
    }

    private static String queued(String depths, String... senders) {
        return CORE + "instances: {q: {type: Queue, config: {depths: " + depths
                + "}}, a: {type: Sender}, b: {type: Sender}, c: {type: Sender}}\nconnections:\n"
                + Stream.of(senders)
                        .map(name -> "  - " + name + ".out -> q.in\n")
                        .collect(joining());
    }

    @Test
    void aRemovedTargetLeavesAGapUntilItComesBack() throws Exception {
        replan(workers("a", "b", "c"));
        Plan plan = replan(workers("d", "b"));

        assertThat(wires(plan, TARGETS + "[")).endsWith(TARGETS + "[5] -> d.commands", TARGETS + "[3] -> b.commands");
        plan = replan(workers("a"));
        assertThat(wires(plan, "-> a.commands")).containsExactly(TARGETS + "[2] -> a.commands");
        assertThat(instance(plan, "router").outputSizes()).containsEntry("Command_T_Send", 6);
    }

    @Test
    void aGapIsFilledOnlyWhenTheGivenSizeLeavesNoOtherIndex() throws Exception {
        String size = "instances.router.sizes.Command_T_Send=4";
        replan(workers("a"), size);

        assertThat(wires(replan(workers("b", "c"), size), TARGETS + "["))
                .endsWith(TARGETS + "[3] -> b.commands", TARGETS + "[2] -> c.commands");
    }

    @Test
    void refusesToMoveATargetThatCommandsMayBeOnTheirWayTo() throws Exception {
        replan(workers("a", "b"));

        assertThat(problemsOf(() -> replan(workers("a", "b") + "connections:\n  - " + TARGETS + "[2] -> b.commands")))
                .containsExactly(
                        "test.yaml:5: router.Command_T_Send[2] has led to a.commands so far, and commands carry that"
                                + " index. Name another index here, or start with --fresh to number everything anew.");
        assertThat(problemsOf(() -> replan(workers("b"), "instances.router.sizes.Command_T_Send=3")))
                .singleElement()
                .asString()
                .contains("Give the array a size above 3");
    }

    @Test
    void aSenderKeepsItsIndexOfAnInputAndANewOneFillsTheGap() throws Exception {
        replan(queued("[1, 2, 3]", "a", "b"));

        Plan plan = replan(queued("[1, 2, 3]", "b"));
        assertThat(wires(plan, "q.in")).containsExactly("b.out -> q.in[1]");
        assertThat(instance(plan, "q").inputSizes()).containsEntry("in", 2);
        assertThat(wires(replan(queued("[1, 2, 3]", "b", "c")), "q.in"))
                .containsExactly("b.out -> q.in[1]", "c.out -> q.in");
    }

    @Test
    void leavesNoGapWhereTheSettingsEntryWasRemovedToo() throws Exception {
        replan(queued("[1, 2, 3]", "a", "b", "c"));

        assertThat(wires(replan(queued("[2, 3]", "b", "c")), "q.in"))
                .containsExactly("b.out -> q.in", "c.out -> q.in[1]");
    }

    @Test
    void aGroupKeepsItsPetAndItsEntryOfTheWatchdog() throws Exception {
        replan(CORE + "rate-groups: {x: {rate: 2 Hz}, y: {rate: 4 Hz}}");

        Plan plan = replan(CORE + "rate-groups: {y: {rate: 4 Hz}}");
        assertThat(wires(plan, "watchdog.pets")).containsExactly("y.Pet_T_Send -> watchdog.pets[1]");
        assertThat(instance(plan, "watchdog").settings().get("entries"))
                .isEqualTo(List.of(
                        Map.of("name", "unused 0", "limit", 65_534L, "action", "Disabled", "critical", false),
                        Map.of("name", "y", "limit", 2L, "action", "Warn", "critical", false)));
        assertThat(wires(replan(CORE + "rate-groups: {y: {rate: 4 Hz}, z: {rate: 2 Hz}}"), "watchdog.pets"))
                .containsExactly("y.Pet_T_Send -> watchdog.pets[1]", "z.Pet_T_Send -> watchdog.pets");
    }

    @Test
    void membersFollowTheOrderOfTheFile() throws Exception {
        replan(workers("a", "b") + "rate-groups: {x: {rate: 2 Hz, members: [a, b]}}");

        assertThat(wires(
                        replan(workers("a", "b") + "rate-groups: {x: {rate: 2 Hz, members: [b, a]}}"), "x.Tick_T_Send"))
                .containsExactly("x.Tick_T_Send -> b.tick", "x.Tick_T_Send[1] -> a.tick");
    }
}
