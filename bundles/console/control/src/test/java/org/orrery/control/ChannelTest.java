package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.control.wire.ControlClient;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Frame;
import org.orrery.control.wire.Link;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.SocketFile;

class ChannelTest extends Served {
    private static final PrintStream NOWHERE = new PrintStream(OutputStream.nullOutputStream());

    private final List<SocketChannel> rawClients = new ArrayList<>();

    @TempDir
    Path other;

    @AfterEach
    void closeRawClients() throws IOException {
        for (SocketChannel client : rawClients) {
            client.close();
        }
    }

    @Test
    void passesOnARequestToStop() {
        assertThat(call("stop").exitCode()).isZero();
        assertThat(system.stopRequested.getCount()).isZero();
    }

    @Test
    void closesAFolderThatWasOpenToOthers() throws IOException {
        Path folder = Files.createDirectory(other.resolve("control"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));

        new SocketFile(other).listen().close();

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
    }

    @Test
    @EnabledIfSystemProperty(named = "user.name", matches = "root", disabledReason = "only root can give a folder away")
    void refusesAFolderThatAnotherUserCouldEnter() throws IOException {
        Path folder = Files.createDirectory(other.resolve("control"));
        Files.setOwner(
                folder, folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));

        assertThatThrownBy(new SocketFile(other)::listen).hasMessageContaining("belongs to nobody");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesAFolderThatIsALinkToElsewhere() throws IOException {
        Files.createSymbolicLink(other.resolve("control"), Files.createDirectory(other.resolve("elsewhere")));

        assertThatThrownBy(new SocketFile(other)::listen).hasMessageContaining("is not a folder");
    }

    @Test
    void servesAStateDirectoryWhosePathIsTooLongForAnAddress() throws IOException {
        moveTo(Files.createDirectories(other.resolve("a long name ".repeat(10)).resolve("x".repeat(200))));

        assertThat(call("ping").exitCode()).isZero();
        assertThat(new SocketFile(state).path()).exists();
    }

    @Test
    void takesTheSocketOfAKilledSystemForNoSystemAndReplacesIt() throws IOException {
        new SocketFile(other).listen().close();
        assertThat(new SocketFile(other).path()).exists();
        assertThat(new Call(other, Request.of("ping")).exitCode()).isEqualTo(ExitCode.NO_SYSTEM);

        moveTo(other);

        assertThat(call("ping").exitCode()).isZero();
    }

    @Test
    void saysThatItDoesNotKnowAVerb() {
        Call call = call("dance");

        assertThat(call.err()).contains("does not know the verb dance");
        assertThat(call.exitCode()).isEqualTo(ExitCode.USAGE);
    }

    @Test
    void carriesAReplyLongerThanAFrame() {
        String name = "é".repeat(Request.MAX_BYTES / 2 - 8);

        assertThat(call("tlm", name).err())
                .isEqualTo(name + " is neither a channel nor an instance. orrery tlm lists them all.\n");
    }

    @Test
    void refusesToSendARequestThatIsTooLong() {
        assertThatThrownBy(() -> call("cmd", "x".repeat(Request.MAX_BYTES))).hasMessageContaining("too long");
    }

    @Test
    void hangsUpOnARequestThatNeverEnds() throws IOException {
        Link link = new Link(rawClient());
        link.greet();

        assertThatThrownBy(() -> {
                    while (true) {
                        link.send(Frame.ARGUMENT, new byte[100]);
                    }
                })
                .isInstanceOf(IOException.class);
    }

    @Test
    void outlivesClientsThatSendGarbageAndVanish() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 2 * ControlServer.MAX_CLIENTS; i++) {
            try (SocketChannel client = rawClient()) {
                if (i % 2 == 0) {
                    new Link(client).greet();
                }
                byte[] garbage = new byte[random.nextInt(200)];
                random.nextBytes(garbage);
                client.write(ByteBuffer.wrap(garbage));
            }
            assertThat(call("ping").exitCode()).isZero();
        }
        await().until(() -> threads().equals(List.of("orrery-control")));
    }

    @Test
    void cutsOffStalledClientsToMakeRoom() throws IOException {
        for (int i = 0; i < ControlServer.MAX_CLIENTS; i++) {
            new Link(rawClient()).greet();
        }

        assertThat(call("cmd", "oven.Open").out()).isEqualTo("Success\n");
    }

    @Test
    void leavesNoThreadOrSocketWhateverItsClientsAreDoing() throws IOException {
        system.log(Collections.nCopies(50_000, "more than a socket holds").toArray(String[]::new));
        new Link(rawClient()).greet();
        Link deaf = new Link(rawClient());
        deaf.greet();
        deaf.send(Frame.VERB, "events".getBytes(StandardCharsets.UTF_8));
        deaf.send(Frame.END);
        assertThat(deaf.next()).isEqualTo(Frame.OUTPUT);

        server.close();

        await().until(() -> threads().isEmpty());
        assertThat(new SocketFile(state).path()).doesNotExist();
    }

    @Test
    void tellsTheUserOfASystemOfAnotherVersion() throws IOException {
        try (ServerSocketChannel listener = new SocketFile(other).listen()) {
            Call call = new Call(other, Request.of("status"));
            try (SocketChannel client = listener.accept()) {
                Channels.newOutputStream(client).write("ORRERY\t".getBytes(StandardCharsets.UTF_8));

                assertThat(call.exitCode()).isEqualTo(ExitCode.FAILED);
                assertThat(call.err()).contains("speaks version 9");
            }
        }
    }

    @Test
    void givesUpOnASystemThatSaysNothing() throws IOException {
        ServerSocketChannel frozen = new SocketFile(other).listen();
        try (frozen) {
            ControlClient client = new ControlClient(other, Duration.ofMillis(50));

            assertThatThrownBy(() -> client.call(Request.of("status"), NOWHERE, NOWHERE))
                    .hasMessageContaining("does not answer");
        }
    }

    private void moveTo(Path directory) throws IOException {
        server.close();
        state = directory;
        serve();
    }

    private SocketChannel rawClient() throws IOException {
        SocketChannel client = new SocketFile(state).connect().orElseThrow();
        rawClients.add(client);
        return client;
    }

    private static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("orrery-control"))
                .toList();
    }
}
