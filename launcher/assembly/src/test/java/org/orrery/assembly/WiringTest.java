package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;

class WiringTest extends Bench {
    private static final String FAN = """
            name: test
            instances:
              fan: {type: Fan}
              sink: {type: Sink}
            connections:
            """;

    @BeforeEach
    void installArrays() throws IOException {
        install(Sketch.passive("Fan")
                .outputs("any", "Tick", Input.ANY)
                .outputs("two", "Tick", 2)
                .optional("one", "Tick"));
        install(Sketch.passive("Sink")
                .inputs("any", "Tick", Input.ANY, Kind.SYNC)
                .input("one", "Tick", Kind.SYNC));
    }

    @Test
    void anEndWithoutAnIndexTakesTheNextThatNoLineNames() throws Exception {
        Plan plan = plan(
                FAN
                        + "- fan.any -> sink.any\n- fan.any[0] -> sink.any[0]\n- fan.any[4] -> sink.one\n- fan.two -> sink.one");

        assertThat(wires(plan, ""))
                .containsExactly(
                        "fan.any[1] -> sink.any[1]",
                        "fan.any -> sink.any",
                        "fan.any[4] -> sink.one",
                        "fan.two -> sink.one");
        assertThat(instance(plan, "fan").outputSizes()).isEqualTo(Map.of("any", 5));
        assertThat(instance(plan, "sink").inputSizes()).isEqualTo(Map.of("any", 2));
    }

    @Test
    void aGivenSizeIsKeptAndIsALimit() throws Exception {
        assertThat(instance(plan(FAN, "instances.fan.sizes.any=8"), "fan").outputSizes())
                .isEqualTo(Map.of("any", 8));
        assertThat(problem(FAN + "- fan.any[8] -> sink.one", "instances.fan.sizes.any=8"))
                .isEqualTo("test.yaml:6: fan.any[8] is out of range. Use an index from 0 to 7.");
        assertThat(problem(FAN, "instances.fan.sizes.two=8"))
                .contains("two is not an array of Fan that an assembly can size");
    }

    @Test
    void refusesAFullArrayAndAnOutputWiredTwice() {
        assertThat(problem(FAN + "- fan.two -> sink.one\n".repeat(3)))
                .startsWith("test.yaml:8: fan.two has no free index: its size is 2.");
        assertThat(problem(FAN + "- fan.one -> sink.one\n- fan.one -> sink.any"))
                .startsWith("test.yaml:7: fan.one is already connected to sink.one, at test.yaml:6.");
    }

    @Test
    void theRouterLoopsBackFirstAndThenServesEveryTargetAndSource() throws Exception {
        Plan plan = plan(demo());

        assertThat(wires(plan, "router.Command_T_Send"))
                .containsExactly(
                        "router.Command_T_Send -> router.Command_T_Recv_Async",
                        "router.Command_T_Send[1] -> watchdog.commands",
                        "router.Command_T_Send[2] -> thermostat.commands");
        assertThat(wires(plan, "Forward"))
                .containsExactly(
                        "router.Command_Response_T_To_Forward_Send -> router.Command_Response_T_Recv_Async",
                        "router.Command_Response_T_To_Forward_Send[1] -> commander.responses",
                        "router.Command_Response_T_To_Forward_Send[2] -> commander.responses[1]",
                        "router.Command_Response_T_To_Forward_Send[3] -> urgent-commander.responses",
                        "router.Command_Response_T_To_Forward_Send[4] -> urgent-commander.responses[1]");
        assertThat(wires(plan, "To_Route"))
                .containsExactly(
                        "urgent-commander.commands -> router.Command_T_To_Route_Recv_Sync",
                        "commander.commands -> router.Command_T_To_Route_Recv_Async");
    }

    @Test
    void whatIsWiredByHandIsLeftAlone() throws Exception {
        Plan plan = plan(CORE + """
                instances:
                  worker: {type: Worker}
                  second: {type: EventLogger}
                connections:
                  - worker.events -> second.events
                  - router.Command_T_Send[1] -> worker.commands
                  - commander.commands -> router.Command_T_To_Route_Recv_Sync
                  - router.Command_Response_T_To_Forward_Send -> router.Command_Response_T_Recv_Async
                """);

        assertThat(wires(plan, "worker.events")).containsExactly("worker.events -> second.events");
        assertThat(wires(plan, "-> worker.commands")).containsExactly("router.Command_T_Send[1] -> worker.commands");
        assertThat(wires(plan, "-> watchdog.commands"))
                .containsExactly("router.Command_T_Send[2] -> watchdog.commands");
        assertThat(wires(plan, "commander.commands")).hasSize(2).allMatch(wire -> wire.endsWith("Recv_Sync"));
        assertThat(wires(plan, "Forward")).hasSize(5);
    }

    @Test
    void anAssemblyWithoutCoreNamesItsOwnStandardInputs() throws Exception {
        String bare =
                "name: test\ninstances:\n  log: {type: EventLogger}\n  clock: {type: SystemClock}\n  reporter: {type: IncidentReporter}\n";
        Plan plan = plan(bare + "standard: {events: log, time: clock.time}");

        assertThat(wires(plan, "")).containsExactly("reporter.events -> log.events", "reporter.time -> clock.time");
        assertThat(plan.incidents()).isEmpty();
        assertThat(wires(plan(bare + "connections: [reporter.time -> clock.time]"), ""))
                .containsExactly("reporter.time -> clock.time");
        assertThat(problem(bare + "standard: {events: log, time: log.events}"))
                .endsWith("Name an input of type TimeSource here.");
        assertThat(problem(bare + "standard: {events: log, time: clock, router: log}"))
                .contains("log cannot be the router");
    }

    @Test
    void aServiceIsAMemberACommandTargetAndTheEndOfAConnection() throws Exception {
        Plan plan = plan(demo().replace("[plant.tick]", "[plant, legacy]").replace("plant.heater", "legacy.Relays[1]")
                + "services:\n  legacy: {tick: tick, commands: CommandSink, relays: 'org.example.Switch[2]'}");

        assertThat(wires(plan, "legacy"))
                .containsExactly(
                        "fast.Tick_T_Send[1] -> legacy.tick",
                        "thermostat.heater -> legacy.relays[1]",
                        "router.Command_T_Send[3] -> legacy.commands");
        assertThat(names(plan)).doesNotContain("legacy");
    }

    @Test
    void aServiceOfAnUnknownTypeIsOneError() throws Exception {
        assertThat(problem(demo().replace("[plant.tick]", "[legacy.tick]") + "services: {legacy: {tick: Tock}}"))
                .endsWith("Tock is not a standard connector type. Did you mean Tick?");
    }
}
