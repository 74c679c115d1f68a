package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.launch.Outcome;
import org.orrery.launch.SimulatedNetwork;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.rig.Rig;

class SimulatedNodesIT {
    private static final Path DEMO = Assemblies.INSTALLATION.resolve("home/split.yaml");

    @TempDir
    Path folder;

    @Test
    void holdsThePlateThroughDelayAndLossAndAnswersAPartitionWithItsFaultRule() {
        try (Rig rig = Rig.of(DEMO).simulated(1).start()) {
            SimulatedNetwork network = rig.simulation().network();
            network.setDelay(Duration.ofMillis(5));
            rig.advance(Duration.ofSeconds(3));
            rig.awaitValue("board-to-bench.Round_Trip", 10);
            network.setLoss(0.1);
            rig.send("thermostat.Set_Point", 30);
            rig.awaitNumber("plant.Temperature", celsius -> celsius > 29.5);
            assertThat(rig.events("thermostat.Sensor_Lost")).isEmpty();

            network.partition(Set.of("bench"), Duration.ZERO, Duration.ofSeconds(10));
            rig.sendExpecting(Outcome.NO_RESPONSE, "plant.Cut_Heater", true);
            rig.awaitEvent("faults.Rule_Tripped");
            rig.awaitValue("thermostat.Set_Point", 20);

            rig.awaitEvent("thermostat.Sensor_Restored");
            rig.awaitEvent("bench-to-board.Node_Lost");
            rig.advance(Duration.ofSeconds(5));
            assertThat(rig.events("plant.Heater_Cut")).isEmpty();
        }
    }

    @Test
    void letsANodeAnswerTheLossOfTheFirstByARuleOfItsOwn() {
        try (Rig rig = Rig.of(DEMO)
                .set("nodes.bench.instances+=[bench-faults, bench-store]", "instances.bench-store.type=TelemetryStore")
                .set("instances.bench-faults.type=FaultResponder")
                .set(
                        "bench-faults.rules=[{name: alone, events: [bench-to-board.Node_Lost], send: plant.Cut_Heater true}]")
                .set(
                        "connections+=[bench-to-board.events -> bench-faults.observed, bench-faults.reader -> bench-store.reader]")
                .set("connections+=[bench-faults.router -> plant.commands, router.Command_T_Send -> plant.commands]")
                .simulated(1)
                .start()) {
            rig.simulation().network().partition(Set.of("bench"), Duration.ZERO, Duration.ofSeconds(20));

            assertThat(rig.awaitEvent("plant.Heater_Cut").time()).isBefore("2030-01-01T00:00:03Z");
            rig.send("plant.Cut_Heater", false);
        }
    }

    @Test
    void givesEveryNodeTheFirstNodesTime() {
        try (Rig rig = Rig.of(DEMO).simulated(1).start()) {
            rig.send("clock.Set_Time", "2040-01-01T00:00:00Z");
            rig.advance(Duration.ofSeconds(1));

            rig.send("plant.Cut_Heater", true);

            assertThat(rig.awaitEvent("plant.Heater_Cut").time().toString()).startsWith("2040-01-01T00:00:0");
        }
    }

    @Test
    void stopsAGroupThatFollowsALostNodeAndNoOther() throws IOException {
        try (Rig rig = Rig.of(Assemblies.pair(folder))
                .set("rate-groups.talking.follows=hearing", "rate-groups.talking.rate=10Hz")
                .simulated(1)
                .start()) {
            rig.advance(Duration.ofMillis(1_950));
            assertThat(number(rig, "talker.Ticks")).isEqualTo(20);

            rig.simulation().network().partition(Set.of("two"), Duration.ZERO, Duration.ofSeconds(5));
            rig.advance(Duration.ofSeconds(4));
            assertThat(number(rig, "talker.Ticks")).isEqualTo(20);
            assertThat(rig.system().telemetry("monitor.Heap_Used").orElseThrow().time())
                    .isEqualTo("2030-01-01T00:00:05Z");

            rig.advance(Duration.ofSeconds(4));
            assertThat(number(rig, "hearer.Ticks")).isEqualTo(498);
            assertThat(number(rig, "talker.Ticks")).isBetween(45L, 50L);
        }
    }

    @Test
    void answersASourceOnAnotherNodeThanTheRouterOnce() throws IOException {
        try (Rig rig = Rig.of(Assemblies.pair(folder))
                .set("nodes.two.instances+=commander")
                .simulated(1)
                .start()) {
            rig.send("hearer.Mark");
            rig.send("router.Noop");

            rig.simulation().network().partition(Set.of("two"), Duration.ZERO, Duration.ofSeconds(5));
            rig.sendExpecting(Outcome.NO_RESPONSE, "hearer.Mark");
            assertThat(rig.simulation().elapsed()).isLessThan(Duration.ofSeconds(3));
            rig.advance(Duration.ofSeconds(5));

            rig.send("hearer.Mark");
            rig.advance(Duration.ofSeconds(1));
            assertThat(number(rig, "hearer.Marks")).isEqualTo(2);
            assertThat(rig.events("commander.Late_Response")).isEmpty();
        }
    }

    @Test
    void givesASourceOnAnotherNodeItsIdsAgainWhenItIsRestarted() throws IOException {
        try (Rig rig = Rig.of(Assemblies.pair(folder))
                .set("features+=fault-protection", "nodes.two.instances+=[commander, supervisor]")
                .simulated(1)
                .start()) {
            rig.system().submit(Duration.ofSeconds(1), "supervisor.Restart", "commander");
            rig.awaitEvent("reporter.Restarted");

            rig.send("router.Noop");
        }
    }

    @Test
    void keepsTheParametersOfEachNodeInItsOwnStore() throws IOException {
        try (Rig rig = Rig.of(DEMO)
                .set("nodes.bench.instances+=thermostat", "instances.twin.type=Thermostat")
                .set("connections+=[twin.sensor -> plant.sensor, twin.heater -> plant.heater]")
                .simulated(1)
                .start()) {
            rig.send("thermostat.Sensor_Offset_Prm_Set", 1.5);
            rig.awaitEvent("bench-parameters.Value_Set");
            rig.send("twin.Sensor_Offset_Prm_Set", 2.5);
            rig.awaitEvent("parameters.Value_Set");

            rig.send("parameters.Reset");
            rig.awaitValue("twin.Sensor_Offset", 0);
            assertThat(rig.system()
                            .telemetry("thermostat.Sensor_Offset")
                            .orElseThrow()
                            .number())
                    .isEqualTo(1.5);

            rig.send("bench-parameters.Dump", "bench.prm");
            rig.sendExpecting(Outcome.FAILURE, "parameters.Load", "bench.prm");
            rig.send("bench-parameters.Load", "bench.prm");
        }
    }

    @Test
    void refusesAnApplyThatMovesAnInstance() throws IOException {
        Path pair = Assemblies.pair(folder);
        Path moved = Files.writeString(
                folder.resolve("moved.yaml"), Files.readString(pair).replace("[hearer, far-buffers]", "[far-buffers]"));
        try (Rig rig = Rig.of(pair).simulated(1).start()) {
            assertThatThrownBy(() -> rig.system().updates().make(Update.apply(moved)))
                    .isInstanceOf(UpdateException.class)
                    .hasMessageContaining("only with a restart of every node");
        }
    }

    @Test
    void runsSixtyFourNodesAndAccountsForEachMessageThroughAPartition() throws IOException {
        try (Rig rig = Rig.of(Assemblies.ring(64, folder)).simulated(1).start()) {
            SimulatedNetwork network = rig.simulation().network();
            network.setDelay(Duration.ofMillis(2));
            network.setLoss(0.1);
            IntStream.range(0, 64).forEach(i -> rig.send("t" + i + ".Talk", true));

            network.partition(Set.of("n30", "n31", "n32"), Duration.ZERO, Duration.ofSeconds(3));
            rig.advance(Duration.ofSeconds(5));
            IntStream.range(0, 64).forEach(i -> rig.send("t" + i + ".Talk", false));
            rig.advance(Duration.ofSeconds(2));

            for (int i = 1; i < 63; i++) {
                long lost = number(rig, "n" + i + "-to-n" + (i + 1) + ".Lost");
                assertThat(lost > 0).as("loss from n" + i).isEqualTo(i == 29 || i == 32);
                assertThat(number(rig, "h" + (i + 1) + ".Heard") + lost).isEqualTo(number(rig, "t" + i + ".Said"));
                assertThat(number(rig, "h" + (i + 1) + ".Wrong")).isZero();
            }
        }
    }

    @Test
    void repeatsARunFromTheCommandLineByItsSeed() throws Exception {
        String[] weather = {"--duration=20s", "--delay=5ms", "--loss=10%", "--partition=bench@5s..12s"};

        String story = simulate(0, weather);

        assertThat(story).containsSubsequence("Node_Joined", "00:00:07", "Node_Lost", "00:00:12", "Node_Joined");
        assertThat(simulate(0, weather)).isEqualTo(story);
        assertThat(simulate(2, "--duration=1s", "--partition=bnech@1s"))
                .contains("bnech is not a node. Choose from board, bench.");
    }

    private static String simulate(int exitCode, String... options) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Assemblies.INSTALLATION.resolve("bin/orrery").toString(), "sim", DEMO.toString());
        builder.command().addAll(List.of(options));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("ORRERY_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exitCode);
        return output;
    }

    private static long number(Rig rig, String channel) {
        return (long) rig.system().telemetry(channel).orElseThrow().number();
    }
}
