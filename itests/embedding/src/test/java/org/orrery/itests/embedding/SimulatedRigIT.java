package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.embedding.Fixtures.INSTALLATION;
import static org.orrery.itests.embedding.Fixtures.PATIENCE;
import static org.orrery.itests.embedding.Fixtures.THERMAL;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.embed.Embedding;
import org.orrery.launch.Outcome;
import org.orrery.launch.SimulatedLink;
import org.orrery.launch.Simulation;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.rig.Rig;

/** The test kit for whole systems on a virtual clock, as its users call it. */
@Timeout(300)
class SimulatedRigIT {
    private static final Path DEMO = INSTALLATION.resolve("home/demo.yaml");
    private static final Path THERMOSTAT = INSTALLATION.resolve("home/bundles/orrery-thermostat.jar");
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @Nested
    class OfASmallSystem {
        @RegisterExtension
        final Rig rig = Rig.of(THERMAL).simulated(7);

        @Test
        void holdsThePlateForAnHour() {
            rig.send("thermostat.Set_Point", 35);
            rig.advance(Duration.ofHours(1));

            assertThat(rig.awaitNumber("thermostat.Temperature", celsius -> Math.abs(celsius - 35) < 1)
                            .time())
                    .isEqualTo(START.plusSeconds(3_600));
            assertThat(rig.events("fast.Cycle_Slip")).isEmpty();
            assertThatThrownBy(() -> rig.awaitEvent("thermostat.Sensor_Lost"))
                    .hasMessageContaining("Simulated with seed 7, for 3630.0 s.");
        }

        @Test
        void slipsForASlowHandlerAndNotForASteppedClock() {
            rig.stepClock(Duration.ofDays(-1));
            rig.advance(Duration.ofSeconds(1));
            assertThat(rig.system()
                            .telemetry("thermostat.Temperature")
                            .orElseThrow()
                            .time())
                    .isEqualTo(START.minus(Duration.ofDays(1)).plusSeconds(1));
            assertThat(rig.events("fast.Cycle_Slip")).isEmpty();

            rig.simulation().slowDown("thermostat.tick", Duration.ofMillis(30));
            rig.awaitEvent("fast.Cycle_Slip");
            rig.simulation().mend("thermostat.tick");
            rig.advance(Duration.ofSeconds(1));
            int slips = rig.events("fast.Cycle_Slip").size();
            rig.advance(Duration.ofMinutes(1));

            assertThat(rig.events("fast.Cycle_Slip")).hasSize(slips);
        }

        @Test
        void dropsACommandAndRefusesASwapWhileAHandlerKeepsTheLock() {
            rig.simulation().slowDown("thermostat.tick", Duration.ofSeconds(20));
            rig.advance(Duration.ofMillis(20));

            rig.sendExpecting(Outcome.DROPPED, "thermostat.Set_Point", 30);
            assertThatThrownBy(() -> rig.system().swap(THERMOSTAT))
                    .hasMessageContaining("thermostat did not pause within 1 s");

            rig.simulation().mend("thermostat.tick");
            rig.advance(Duration.ofSeconds(20));
            rig.send("thermostat.Set_Point", 30);
        }

        @Test
        void rollsATrialBackWhenAHandlerThrowsOrItsTimeIsUp() throws UpdateException {
            rig.swap(THERMOSTAT);
            rig.simulation().makeThrow("thermostat.set_point");
            rig.sendExpecting(Outcome.FAILURE, "thermostat.Set_Point", 30);
            assertThat(rig.awaitEvent("reporter.Handler_Failed").text()).contains("thermostat.Set_Point threw");
            rig.awaitEvent("reporter.Rolled_Back");

            rig.system().updates().make(Update.swap(THERMOSTAT).withTimeLimit(Duration.ofMinutes(10)));
            rig.advance(Duration.ofSeconds(599));
            assertThat(rig.events("reporter.Rolled_Back")).hasSize(1);
            assertThat(rig.awaitEvent("reporter.Rolled_Back").text()).contains("not confirmed within its time limit");
        }

        @Test
        void namesWhatItCannotFind() {
            Simulation simulation = rig.simulation();

            assertThatThrownBy(() -> simulation.makeThrow("thermostat.tik")).hasMessageContaining("Did you mean tick?");
            assertThatThrownBy(() -> simulation.mend("thermostad.tick")).hasMessageContaining("mean thermostat?");
            assertThatThrownBy(() -> simulation.mend("thermostat")).hasMessageContaining("INSTANCE.INPUT");
            assertThatThrownBy(() -> simulation.link("plant")).hasMessageContaining("has no simulated link");
            assertThatThrownBy(() -> rig.advance(Duration.ofSeconds(-1))).hasMessageContaining("cannot go back");
        }
    }

    @Test
    void givesAnOptionalLinkAPeerOnlyWhenToldTo() {
        try (Rig rig = Rig.of(DEMO).simulated(1).start()) {
            SimulatedLink plain = rig.simulation().link("ccsds-link");
            SimulatedLink optional = rig.simulation().link("secure-ccsds-link");
            // A peer keeps what it reads from the first take on.
            plain.take();
            optional.take();
            rig.advance(Duration.ofSeconds(2));
            assertThat(plain.take()).isNotEmpty();
            assertThat(optional.take()).isEmpty();

            optional.connect();
            rig.advance(Duration.ofSeconds(2));

            assertThat(optional.take()).isNotEmpty();
        }
    }

    @Test
    void holdsEventsWhileALinkIsDown() throws IOException {
        try (Rig rig = Rig.of(DEMO).simulated(1).start()) {
            SimulatedLink ground = rig.simulation().link("ccsds-link");
            rig.awaitEvent("ccsds-link.Link_Up");
            ground.take();
            rig.advance(Duration.ofSeconds(1));
            assertThat(ground.take()).isNotEmpty();

            ground.drop();
            rig.awaitEvent("ccsds-link.Link_Down");
            rig.simulation().writeFile("a.seq", "wait 20 s\nthermostat.Set_Point 31".getBytes(StandardCharsets.UTF_8));
            rig.send("sequencer.Run", "a.seq");
            rig.awaitEvent("thermostat.Set_Point_Changed", 31);
            assertThat(ground.take()).isEmpty();

            ground.connect();
            rig.advance(Duration.ZERO);
            assertThat(new String(ground.take(), StandardCharsets.ISO_8859_1)).contains("a.seq");

            ground.send(new byte[] {(byte) 0xFF, 0, 0, 0, 0, 0, 0});
            rig.awaitNumber("ccsds-link.Bytes_Received", bytes -> bytes == 7);
        }
    }

    /** Row 20 of the known faults: a pace must move the schedule as well as the stamps. */
    @Test
    void givesTheSameOutputsAtTheSameTimesWhateverThePace() throws IOException {
        List<String> flatOut = scenario(3, (simulation, end) -> simulation.advance(end));

        assertThat(flatOut)
                .anyMatch(line -> line.startsWith("2030-01-01T00:00:01.250000Z") && line.endsWith("now 25.0"));
        assertThat(scenario(3, (simulation, end) -> runAt(1, simulation, end))).isEqualTo(flatOut);
        assertThat(scenario(3, (simulation, end) -> runAt(10, simulation, end))).isEqualTo(flatOut);
        assertThat(scenario(3, (simulation, end) -> {
                    simulation.pause();
                    while (simulation.elapsed().compareTo(end) < 0) {
                        simulation.step();
                    }
                }))
                .isEqualTo(flatOut);
        assertThat(scenario(4, (simulation, end) -> simulation.advance(end))).isNotEqualTo(flatOut);
    }

    @Test
    void repeatsARunInWhichInstancesAreRestarted() {
        List<String> first = eventsOfRestarts();

        assertThat(first).filteredOn(line -> line.contains("Service_Missing")).hasSizeGreaterThan(10);
        assertThat(eventsOfRestarts()).isEqualTo(first);
    }

    /** A standard component that held a monitor while it called another would stop the simulation's clock. */
    @Test
    void goesOnWhicheverHandlerOfTheDemoIsSlow() throws Exception {
        try (EmbeddedSystem system = Embedding.of(DEMO)
                .console(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .simulated(SimulationOptions.of(2))
                .start()) {
            Simulation simulation = system.simulation().orElseThrow();
            system.listen(event -> {});
            simulation.writeFile("a.seq", "router.Noop\nwait 1 s".getBytes(StandardCharsets.UTF_8));
            List<String> handlers = handlersOf(system);
            assertThat(handlers).hasSizeGreaterThan(100).contains("store.telemetry", "thermostat.Set_Point");

            for (String handler : handlers) {
                simulation.slowDown(handler, Duration.ofMillis(150));
                system.submit(Duration.ofSeconds(5), "sequencer.Run", "a.seq");
                system.submit(Duration.ofSeconds(5), "thermostat.Sensor_Offset_PRM_SET", 1);
                simulation.link("ccsds-link").connect();
                simulation.advance(Duration.ofSeconds(2));
                simulation.mend(handler);
                simulation.advance(Duration.ofSeconds(1));
            }

            assertThat(system.command("thermostat.Set_Point", 30)).isEqualTo(Outcome.SUCCESS);
        }
    }

    @Test
    void saysThatARigInRealTimeCannotAdvance() {
        try (Rig rig = Rig.of(THERMAL).start()) {
            assertThatThrownBy(() -> rig.advance(Duration.ofHours(1))).hasMessageContaining("simulated(seed)");
        }
    }

    private static List<String> eventsOfRestarts() {
        List<String> events = new CopyOnWriteArrayList<>();
        try (Rig rig = Rig.of(DEMO).simulated(5).start()) {
            rig.system().listen(event -> events.add(event.toString()));
            for (String instance : List.of("thermostat", "plant", "recorder", "ccsds-link", "sequencer", "cfdp")) {
                rig.send("supervisor.Restart", instance);
                rig.advance(Duration.ofSeconds(1));
            }
        }
        return events;
    }

    /** Every input and command, from what the refusal of an unknown one lists. */
    private static List<String> handlersOf(EmbeddedSystem system) {
        Simulation simulation = system.simulation().orElseThrow();
        return system.updates().bundles().stream()
                .flatMap(bundle -> bundle.instances().stream())
                .flatMap(instance -> Pattern.compile("(?<=has |, )\\w+(?=,|\\.$)")
                        .matcher(catchThrowable(() -> simulation.mend(instance + ".zzzzzzzz"))
                                .getMessage())
                        .results()
                        .map(found -> instance + "." + found.group()))
                .toList();
    }

    private static void runAt(double pace, Simulation simulation, Duration end) {
        simulation.setPace(pace);
        await().atMost(PATIENCE).until(() -> simulation.elapsed().compareTo(end) > 0);
        simulation.pause();
    }

    /** The events, temperatures and downlinked bytes of the demo's first two seconds. */
    private static List<String> scenario(long seed, BiConsumer<Simulation, Duration> drive) throws IOException {
        Duration end = Duration.ofSeconds(2);
        List<String> outputs = new CopyOnWriteArrayList<>();
        try (Rig rig = Rig.of(DEMO).simulated(seed).start()) {
            Simulation simulation = rig.simulation();
            SimulatedLink ground = simulation.link("ccsds-link");
            simulation.writeFile(
                    "a.seq",
                    "thermostat.Set_Point 40\nR00:00:01.25 thermostat.Set_Point 25".getBytes(StandardCharsets.UTF_8));
            rig.system().listen(event -> {
                if (!event.time().isAfter(START.plus(end))) {
                    outputs.add(event.toString());
                }
            });
            simulation.observe(() -> {
                byte[] sent = ground.take();
                if (simulation.elapsed().compareTo(end) <= 0) {
                    if (sent.length > 0) {
                        outputs.add(simulation.elapsed() + " " + HexFormat.of().formatHex(sent));
                    }
                    rig.system()
                            .telemetry("plant.Temperature")
                            .map(Object::toString)
                            .filter(line -> !outputs.contains(line))
                            .ifPresent(outputs::add);
                }
            });
            rig.send("sequencer.Run", "a.seq");
            drive.accept(simulation, end);
        }
        return new ArrayList<>(outputs);
    }
}
