package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.model.Buffers;
import org.orrery.model.Role;

class DemoTest extends Bench {
    @Test
    void setsUpFeaturesThenTheAssemblyThenGroupsDividersAndTickers() throws Exception {
        assertThat(names(plan(demo())))
                .containsExactly(
                        "clock",
                        "logger",
                        "store",
                        "reporter",
                        "router",
                        "commander",
                        "urgent-commander",
                        "watchdog",
                        "monitor",
                        "plant",
                        "thermostat",
                        "housekeeping",
                        "fast",
                        "control",
                        "fast-divider",
                        "fast-ticker");
    }

    @Test
    void decidesEverythingAboutEachInstance() throws Exception {
        Plan plan = plan(demo());

        assertThat(plan.name()).isEqualTo("thermal");
        assertThat(plan.buffers()).isEqualTo(Buffers.DEFAULT);
        assertThat(plan.incidents()).contains(new Endpoint("reporter", "incidents", 0));
        assertThat(instance(plan, "plant").settings()).isEqualTo(Map.of("mass-kg", 0.4f, "label", "plate"));
        assertThat(instance(plan, "thermostat").ids().command()).isEqualTo(0x200);
        assertThat(instance(plan, "fast").queueBytes()).isEqualTo(10 * 17);
        assertThat(instance(plan, "housekeeping").outputSizes()).isEqualTo(Map.of("Tick_T_Send", 3));
        assertThat(instance(plan, "watchdog").inputSizes()).isEqualTo(Map.of("pets", 2));
    }

    @Test
    void wiresWhatIsWrittenAndWhatIsStandard() throws Exception {
        Plan plan = plan(demo());

        assertThat(wires(plan, "thermostat."))
                .containsExactlyInAnyOrder(
                        "control.Tick_T_Send -> thermostat.tick",
                        "thermostat.sensor -> plant.sensor",
                        "thermostat.heater -> plant.heater",
                        "thermostat.events -> logger.events",
                        "thermostat.telemetry -> store.telemetry",
                        "thermostat.time -> clock.time",
                        "router.Command_T_Send[2] -> thermostat.commands",
                        "thermostat.responses -> router.Command_Response_T_Recv_Async");
        assertThat(plan.connections())
                .contains(
                        new Connection(
                                new Endpoint("thermostat", "heater", 0),
                                new Endpoint("plant", "heater", 0),
                                "org.example.Switch",
                                false),
                        new Connection(
                                new Endpoint("thermostat", "time", 0),
                                new Endpoint("clock", "time", 0),
                                Role.TIME.connectorType(),
                                true));
    }

    @Test
    void aNameAndTheCoreFeatureAreEnough() throws Exception {
        assertThat(names(plan(CORE))).endsWith("housekeeping", "housekeeping-ticker");
    }

    @Test
    void drawsMermaidWithOrWithoutTheStandardWires() throws Exception {
        Plan plan = plan(demo());

        assertThat(Graph.mermaid(plan, false))
                .startsWith("flowchart LR\n")
                .contains(
                        "  n9[\"plant<br/>HeatedPlate\"]\n",
                        "  n10 -->|\"heater to heater\"| n9\n",
                        "\"Tick_T_Send[0] to tick\"")
                .doesNotContain("-.->");
        assertThat(Graph.mermaid(plan, true)).contains("  n10 -.->|\"time to time\"| n0\n");
    }

    @Test
    void drawsDotWithServicesAndAQuotedTitle() throws Exception {
        Plan plan = plan(demo(), "name=the \"rig\"", "services.legacy.commands=CommandSink");

        assertThat(Graph.dot(plan, false))
                .startsWith("digraph \"the \\\"rig\\\"\" {\n")
                .contains(
                        "  \"thermostat\" -> \"plant\" [label=\"heater to heater\"];\n",
                        "\"legacy\\nservice\", style=rounded")
                .doesNotContain("dashed")
                .endsWith("}\n");
        assertThat(Graph.dot(plan, true))
                .contains("\"router\" -> \"legacy\" [label=\"Command_T_Send[3] to commands\", style=dashed];");
    }
}
