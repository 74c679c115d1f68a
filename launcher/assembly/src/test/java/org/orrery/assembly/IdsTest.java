package org.orrery.assembly;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.model.Execution;
import org.orrery.model.IdBases;
import org.orrery.packed.U8;

class IdsTest extends Bench {
    private static final String TWO =
            CORE + "rate-groups: {fast: {rate: 10 Hz}}\ninstances:\n  a: {type: Worker}\n  b: {type: Busy}\n";

    @BeforeEach
    void installBusy() throws IOException {
        install(new Sketch("Busy", Execution.ACTIVE).commands(3).events(10).channels(3, U8));
    }

    @Test
    void assignsBlocksFromFixedPositions() throws Exception {
        assertThat(ids(plan(TWO)))
                .containsEntry("command router.Command_0", 0x1080)
                .containsEntry("command a.Command_0", 0x3000)
                .containsEntry("event b.Event_1", 0x3021)
                .containsEntry("event fast.Event_0", 0xDFE0)
                .containsEntry("channel monitor.B_Peak", 0xE401);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "instances.c.type=Busy",
                "instances.c={type: Busy, id-base: 0x200}",
                "rate-groups.slow={rate: 2Hz, members: [a]}",
                "rate-groups.odd={rate: 7ms, members: [a]}",
                "features=[core, extra]",
                "instances.a.id-base=0x3000"
            })
    void appendingMovesNoId(String addition) throws Exception {
        feature("extra", "instances: {x: {type: Busy}}\nrate-groups: {y: {rate: 3 Hz}}");

        assertThat(ids(plan(TWO, addition))).containsAllEntriesOf(ids(plan(TWO)));
    }

    @Test
    void aComponentThatGainsCommandsMovesNoId() throws Exception {
        Map<String, Integer> before = ids(plan(TWO));
        install(Sketch.passive("Worker").commands(24).events(3).channels(3, U8));

        assertThat(ids(plan(TWO))).containsAllEntriesOf(before);
    }

    @Test
    void aGivenBaseDisplacesOnlyTheBlockThatItLandsIn() throws Exception {
        Plan plan = plan(TWO + "  c: {type: Worker, id-base: {commands: 0x3000}}");

        assertThat(instance(plan, "a").ids()).isEqualTo(new IdBases(0x0800, 0x3000, 0x3000));
        assertThat(instance(plan, "c").ids()).isEqualTo(new IdBases(0x3000, 0x3040, 0x3040));
        assertThat(ids(plan)).containsEntry("command b.Command_0", 0x3020);
    }

    @Test
    void givenIdsMayTouchButNotOverlap() throws Exception {
        assertThat(ids(plan(TWO, "instances.a.id-base=1", "instances.b.id-base=4")))
                .containsEntry("command b.Command_0", 4);
        assertThat(problem(TWO, "instances.a.id-base=1", "instances.b.id-base=3"))
                .endsWith(
                        "the command ids of b (0x3 to 0x5) overlap the command ids of a (0x1 to 0x3). Change or remove one id-base.");
        assertThat(problem(TWO, "instances.a.id-base=9", "instances.b.id-base=1"))
                .contains("the event ids of b (0x1 to 0xA) overlap");
    }

    @Test
    void givenIdsMustEndWithinTheirSpace() {
        assertThat(problem(TWO, "instances.a.id-base=0xDFFE"))
                .contains("the telemetry ids of a (0xDFFE to 0xE000) must end below 0xE000.");
        assertThat(problem(TWO, "instances.a.id-base.events=0xFFFE")).contains("must end below 0x10000.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Worker", "Busy"})
    void aThousandInstancesFit(String type) throws Exception {
        Plan plan = plan(many(1000, type));

        assertThat(ids(plan)).containsEntry("channel w999.Channel_0", 0x3000 + 999 * 0x20);
        assertThat(instance(plan, "router").outputSizes()).containsEntry("Command_T_Send", 1002);
    }

    @Test
    void saysWhenTheIdsRunOut() {
        assertThat(problems(many(1800, "Worker"), "router.max-number-of-commands=9000"))
                .singleElement()
                .asString()
                .contains("no telemetry ids are left");
    }

    private static String many(int count, String type) {
        return IntStream.range(0, count)
                .mapToObj(i -> "  w" + i + ": {type: " + type + "}\n")
                .collect(joining("", CORE + "rate-groups: {fast: {rate: 100 Hz}}\ninstances:\n", ""));
    }
}
