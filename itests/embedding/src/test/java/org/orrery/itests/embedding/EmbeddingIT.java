package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.embedding.Fixtures.PATIENCE;
import static org.orrery.itests.embedding.Fixtures.THERMAL;
import static org.orrery.itests.workshop.Specimens.STAYER;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.embed.Embedding;
import org.orrery.embed.Subscription;
import org.orrery.launch.LaunchException;
import org.orrery.launch.Outcome;
import org.orrery.launch.Reading;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.StateLock;
import org.orrery.launch.SystemEvent;

/** A system inside this JVM. */
class EmbeddingIT {

    @TempDir
    Path folder;

    private final ByteArrayOutputStream console = new ByteArrayOutputStream();
    private final Embedding thermal = quiet(THERMAL);

    @Test
    void commandsReadsAndListens() throws Exception {
        Queue<SystemEvent> heard = new ConcurrentLinkedQueue<>();
        try (EmbeddedSystem system = thermal.start()) {
            assertThat(system.telemetry("echo.Level")).isEmpty();
            assertThat(system.command("thermostat.Set_Point", 30)).isEqualTo(Outcome.SUCCESS);
            system.listen(heard::add);
            assertThat(system.command("THERMOSTAT.setPoint", "35.5")).isEqualTo(Outcome.SUCCESS);
            assertThat(system.command("echo.Attempt", false)).isEqualTo(Outcome.FAILURE);
            assertThat(system.command("echo.Level", 12.5)).isEqualTo(Outcome.SUCCESS);

            Reading level = system.telemetry("echo.level").orElseThrow();
            assertThat(List.of(level.channel(), level.value(), level.unit())).containsExactly("echo.Level", 12.5f, "%");
        }
        assertThat(heard)
                .as("what was raised before the subscription, and just before the close")
                .filteredOn(event -> event.name().matches("(thermostat|echo)\\..*"))
                .extracting(SystemEvent::text)
                .containsExactly("Set point is now 30.0", "Set point is now 35.5", "Refusing");
        assertThat(console.toString(StandardCharsets.UTF_8)).contains("Set point is now 35.5");
    }

    @Test
    void recordsForAReplayUntilItIsClosed() throws Exception {
        Path tape = folder.resolve("heat.tape");
        try (EmbeddedSystem system = thermal.start()) {
            assertThat(system.recordings()
                            .start(List.of("thermostat"), tape, 1_000_000)
                            .ending())
                    .isEmpty();
            assertThat(system.command("thermostat.Set_Point", 30)).isEqualTo(Outcome.SUCCESS);
        }

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().endsWith("tape"));
        assertThat(Fixtures.orrery(0, folder, "replay", tape.toString()))
                .contains("ends because the system stopped")
                .containsPattern("Set_Point_Changed +event +1 +1 +0");
    }

    @Test
    void leavesNoThreadAndNoFileBehind() throws Exception {
        Path assembly = Fixtures.assemblyOf(STAYER, "Stayer", folder);
        Path next = STAYER.version(2).jar();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Path state;
        try (EmbeddedSystem system = quiet(assembly)
                .set("features=[core,ccsds]", "ccsds-link.port=0")
                .start()) {
            state = system.state();
            system.listen(event -> {});
            system.swap(next);
            system.command("router.Noop");
        }
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
        assertThat(state).doesNotExist();
    }

    @Test
    void leavesNothingBehindWhenItCannotStart() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        assertThatExceptionOfType(LaunchException.class)
                .isThrownBy(thermal.state(folder).set("plant.mas-kg=1")::start)
                .withMessageContaining("Did you mean mass-kg?");

        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
        assertThat(StateLock.holder(folder)).isEmpty();
    }

    @Test
    void runsTwoSystemsThatKnowNothingOfEachOther() throws Exception {
        try (EmbeddedSystem second = thermal.start()) {
            try (EmbeddedSystem first = thermal.start()) {
                first.command("echo.Level", 1);
                second.command("echo.Level", 2);
                first.swap(Path.of("target/jars/orrery-test-echo.jar"));

                assertThat(first.telemetry("echo.Level").orElseThrow().number()).isEqualTo(1);
                assertThat(second.telemetry("echo.Level").orElseThrow().number())
                        .isEqualTo(2);
                assertThat(second.updates().bundles()).noneMatch(RunningBundle::onTrial);
            }
            assertThat(second.command("echo.Level", 3)).isEqualTo(Outcome.SUCCESS);
        }
    }

    @Test
    void keepsItsStateDirectoryFromThisProcessAndFromOthers() throws Exception {
        try (EmbeddedSystem system = thermal.state(folder).start()) {
            assertThatExceptionOfType(LaunchException.class)
                    .isThrownBy(thermal.state(folder.resolve("control/.."))::start)
                    .withMessageContaining("already running", "this process");

            assertThat(Fixtures.orrery(1, folder, "run", THERMAL.toString()))
                    .contains(
                            "already running",
                            "process " + ProcessHandle.current().pid());
            assertThat(system.command("echo.Level", 3)).isEqualTo(Outcome.SUCCESS);
        }
    }

    @Test
    void startsAgainWithWhatWasConfirmedUnlessItIsFresh() throws Exception {
        Embedding embedding =
                quiet(Fixtures.assemblyOf(STAYER, "Stayer", folder)).state(folder.resolve("state"));
        try (EmbeddedSystem system = embedding.start()) {
            assertThat(system.swap(STAYER.version(2).jar()).onTrial()).isTrue();
            system.updates().confirm();
            system.swap(STAYER.version(3).jar());
            assertThat(version(system)).isEqualTo(3);
        }
        try (EmbeddedSystem system = embedding.start()) {
            assertThat(version(system)).isEqualTo(2);
        }
        try (EmbeddedSystem system = embedding.fresh().start()) {
            assertThat(version(system)).isEqualTo(1);
        }
    }

    @Test
    void endsWhenTheCommandLineSaysStop() throws Exception {
        try (EmbeddedSystem system = thermal.state(folder).start()) {
            assertThat(Fixtures.orrery(0, folder, "cmd", "echo.Level", "7")).contains("Success");
            Fixtures.orrery(0, folder, "stop");
            system.awaitEnd();

            assertThatIllegalStateException()
                    .isThrownBy(() -> system.command("echo.Level", 1))
                    .withMessage("thermal has stopped.");
            assertThatIllegalStateException()
                    .isThrownBy(() -> system.listen(event -> {}))
                    .withMessage("thermal has stopped.");
        }
    }

    @Test
    void canBeClosedByAListenerAndByAnInterruptedThread() throws Exception {
        EmbeddedSystem system = thermal.state(folder).start();
        system.listen(event -> system.close());
        system.command("echo.Attempt", false);
        system.awaitEnd();

        EmbeddedSystem next = thermal.state(folder).start();
        Thread.currentThread().interrupt();
        next.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(StateLock.holder(folder)).isEmpty();
    }

    @Test
    void countsWhatASlowListenerMissesAndOutlivesOneThatThrows() throws Exception {
        Semaphore go = new Semaphore(0);
        Queue<SystemEvent> slow = new ConcurrentLinkedQueue<>();
        Queue<Throwable> thrown = new ConcurrentLinkedQueue<>();
        try (EmbeddedSystem system = thermal.set("logger.history=8").start()) {
            Subscription subscription = system.listen(event -> {
                Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> thrown.add(fault));
                slow.add(event);
                if (slow.size() == 1) {
                    go.acquireUninterruptibly();
                    throw new IllegalStateException("once");
                }
            });
            system.command("echo.Attempt", false);
            await().atMost(PATIENCE).until(() -> !slow.isEmpty());
            for (int celsius = 1; celsius <= 50; celsius++) {
                system.command("thermostat.Set_Point", celsius);
            }
            go.release();
            await().atMost(PATIENCE)
                    .until(() -> slow.stream().anyMatch(event -> event.text().endsWith("now 50.0")));
            subscription.close();

            assertThat(subscription.missed()).isGreaterThan(40);
            assertThat(thrown).extracting(Throwable::getMessage).containsExactly("once");
        }
    }

    @Test
    void namesWhatIsWrongWithANameOrAnArgument() throws Exception {
        try (EmbeddedSystem system = thermal.start()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.command("thermostat.Set_Pont", 1))
                    .withMessageContaining("Did you mean thermostat.Set_Point?");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.command("thermostat.Set_Point", 90))
                    .withMessageContaining("90 is not a number from -40 to 85");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.command("thermostat.Set_Point"))
                    .withMessageContaining("takes 1 argument, not 0");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.command("echo.Strings", null, new byte[0]))
                    .withMessageContaining("An argument is null");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.telemetry("thermostat.Temprature"))
                    .withMessageContaining("Did you mean thermostat.Temperature?");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.telemetry("thermostat"))
                    .withMessageContaining("thermostat.Heater_On");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> system.telemetry("echo.Choices.gaer"))
                    .withMessageContaining("echo.Choices has no field gaer");
        }
    }

    @Test
    void saysThatASystemWithoutCoreCannotBeOperated() throws Exception {
        try (EmbeddedSystem system = quiet(Files.writeString(folder.resolve("bare.yaml"), "name: bare"))
                .start()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> system.command("a.b"))
                    .withMessageContaining("Add core");
        }
    }

    private Embedding quiet(Path assembly) {
        return Embedding.of(assembly).console(new PrintStream(console, true, StandardCharsets.UTF_8));
    }

    private static double version(EmbeddedSystem system) {
        return system.telemetry("it.Version").orElseThrow().number();
    }
}
