package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.workshop.Specimens.STAYER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

/**
 * A process is killed at each step of a swap, and the next boots what was last confirmed. Each test starts with version 2
 * confirmed, and tries version 3. After the kill, the assembly's own jar becomes version 4 and the bundle cache is damaged.
 */
public class SwapKillIT {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path directory;
    private Path ownJar;
    private Flight flight;

    @Before
    public void confirmVersionTwo() throws IOException {
        directory = folder.getRoot().toPath();
        ownJar = Files.copy(STAYER.jar(), directory.resolve("stayer.jar"));
        Files.writeString(directory.resolve("test.yaml"), """
                name: test
                features: [core]
                bundles: [stayer.jar]
                instances:
                  stayer: {type: Stayer}
                rate-groups:
                  fast: {rate: 100 Hz, members: [stayer.tick]}
                standard: {incidents: stayer.incidents}
                """);
        flight = new Flight(directory);
        swapTo(2);
        flight.ask(Request.CONFIRM);
    }

    @After
    public void kill() {
        if (flight != null) {
            flight.close();
        }
    }

    @Test
    public void bootsTheOldVersionAfterAKillWhilePreparing() throws Exception {
        killIn("constructor", () -> swapTo(3));
        assertBoots(2);
    }

    @Test
    public void bootsTheOldVersionAfterAKillInThePause() throws Exception {
        killIn("resume", () -> swapTo(3));
        assertBoots(2);
    }

    @Test
    public void bootsTheOldVersionAfterAKillOnTrial() throws Exception {
        swapTo(3);
        assertThat(flight.number("stayer.Version")).isEqualTo(3);
        kill();
        assertBoots(2);
    }

    /** A named pipe in the place of the second temporary file holds the confirmation up once it has written the first. */
    @Test
    public void bootsTheOldVersionAfterAKillWhileTheRecordIsWritten() throws Exception {
        swapTo(3);
        Path pipe = Path.of(recordFile(".spare") + ".new");
        Path written = Path.of(recordFile(".record") + ".new");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Future<String> confirm = WithUpdates.meanwhile(() -> flight.ask(Request.CONFIRM));
        await().atMost(Operator.PATIENCE).until(() -> Files.exists(written) && Files.size(written) > 0);
        killDuring(confirm);
        assertBoots(2);
    }

    @Test
    public void bootsTheNewVersionAfterAKillBetweenTheRecordAndTheReply() throws Exception {
        swapTo(3);
        killIn("CONFIRMED", () -> flight.ask(Request.CONFIRM));
        assertBoots(3);
    }

    @Test
    public void bootsTheNewVersionAfterAKillOnceItIsConfirmed() throws Exception {
        swapTo(3);
        flight.ask(Request.CONFIRM);
        kill();
        assertBoots(3);
    }

    @Test
    public void bootsTheOldVersionAfterAKillDuringARollback() throws Exception {
        swapTo(3);
        killIn("retire", () -> flight.ask(Request.ROLLBACK));
        assertBoots(2);
    }

    /** Nobody has confirmed the first version, and its jar has been overwritten by the one that was on trial. */
    @Test
    public void bootsTheFirstVersionAfterAKillInTheFirstTrial() throws Exception {
        kill();
        Files.move(directory.resolve("state"), directory.resolve("earlier-state"));
        rebuild(1);
        flight = new Flight(directory);
        swapTo(3);
        kill();
        assertBoots(1);
    }

    private String swapTo(int version) throws IOException {
        rebuild(version);
        return flight.swap(ownJar);
    }

    private void rebuild(int version) throws IOException {
        Files.write(ownJar, Files.readAllBytes(STAYER.version(version).jar()));
    }

    private void killIn(String step, Callable<String> request) throws Exception {
        Path order = Files.createFile(directory.resolve("stay-in-" + step));
        Future<String> reply = WithUpdates.meanwhile(request);
        flight.awaitOutput("Staying in " + step);
        killDuring(reply);
        Files.delete(order);
    }

    private void killDuring(Future<String> reply) {
        kill();
        assertThatThrownBy(() -> WithUpdates.resultOf(reply)).hasMessageContaining("Lost the system");
    }

    private void assertBoots(int version) throws IOException {
        rebuild(4);
        damageTheCache();
        flight = new Flight(directory);
        assertThat(flight.number("stayer.Version")).isEqualTo(version);
        assertThat(flight.output())
                .as("the notice of a jar that is passed over")
                .contains("stayer.jar", "--fresh");
        assertThat(flight.ask(ExitCode.DONE, Request.of(Request.STATUS).with(Request.JSON, true)))
                .contains("\"onTrial\":false")
                .doesNotContain("\"onTrial\":true");

        flight.swap(ownJar);
        flight.ask(Request.CONFIRM);
        assertThat(flight.number("stayer.Version")).as("after one more swap").isEqualTo(4);
    }

    /** Cuts every file in it to half its length. */
    private void damageTheCache() throws IOException {
        try (Stream<Path> all = Files.walk(directory.resolve("state/bundle-cache"))) {
            List<Path> files = all.filter(Files::isRegularFile).toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
                byte[] whole = Files.readAllBytes(file);
                Files.write(file, Arrays.copyOf(whole, whole.length / 2));
            }
        }
    }

    private Path recordFile(String ending) throws IOException {
        try (Stream<Path> files = Files.list(directory.resolve("state/confirmed"))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
