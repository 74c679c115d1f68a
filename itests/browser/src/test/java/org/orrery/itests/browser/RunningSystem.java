package org.orrery.itests.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process of {@code orrery run}, whose console is on a free port. */
final class RunningSystem implements AutoCloseable {
    private static final Path PROGRAM = Path.of(System.getProperty("orrery.installation"), "lib", "orrery-host.jar");
    private static final Pattern LINK = Pattern.compile("http://\\S+#token=\\S+");
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path folder;
    private final List<String> options;
    private Process process;

    /** Null for a node without the console. */
    private URI link;

    RunningSystem(Path folder, String assembly, String... options) throws IOException {
        this.options = List.of(options);
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("assembly.yaml"), assembly);
        start(0);
    }

    /** The link that it printed. */
    String link() {
        return link.toString();
    }

    String linkWith(String token) {
        return address() + "#token=" + token;
    }

    String address() {
        return link.resolve("/").toString();
    }

    /** A path in its state directory. */
    Path state(String path) {
        return folder.resolve("state").resolve(path);
    }

    /** Sends a command from the command line. */
    void command(String name, String argument) throws IOException {
        try (BufferedReader output = verb("cmd", name, argument).start().inputReader()) {
            assertThat(output.lines()).anyMatch(line -> line.contains("Success"));
        }
    }

    /** Starts it after {@link #close}, on the port that it had. */
    void startAgain() throws IOException {
        start(link.getPort());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }

    private void start(int port) throws IOException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder run = verb("run", "assembly.yaml", "--set=console.port=" + port);
        run.command().addAll(options);
        process = run.redirectOutput(output.toFile()).start();
        try {
            await().atMost(PATIENCE).until(() -> !process.isAlive() || isReady(Files.readString(output)));
            assertThat(process.isAlive()).as(Files.readString(output)).isTrue();
            Matcher printed = LINK.matcher(Files.readString(output));
            link = printed.find() ? URI.create(printed.group()) : null;
        } catch (RuntimeException | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    private ProcessBuilder verb(String... words) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        ProcessBuilder verb =
                new ProcessBuilder(java.toString(), "-XX:TieredStopAtLevel=1", "-jar", PROGRAM.toString());
        verb.command().addAll(List.of(words));
        verb.command().add("--state=state");
        return verb.directory(folder.toFile()).redirectErrorStream(true);
    }

    private static boolean isReady(String output) {
        return output.contains("Orrery ready") && output.endsWith("\n");
    }
}
