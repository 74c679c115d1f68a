package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.control.wire.ControlClient;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

/**
 * {@code orrery run test.yaml} in a process of its own. Its verbs go straight to the control channel, which saves starting
 * a JVM for each.
 */
final class Flight implements AutoCloseable {
    private static final Path HOST = Path.of(System.getProperty("orrery.installation"), "lib", "orrery-host.jar");
    private static final Pattern VALUE = Pattern.compile("\"value\":(\\d+)");

    private final Process process;
    private final Path output;
    private final ControlClient client;

    /** Returns once it is ready. */
    Flight(Path directory, String... jvmOptions) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of(jvmOptions));
        command.addAll(List.of("-jar", HOST.toString(), "run", "test.yaml", "--state", "state"));
        output = Files.createTempFile(directory, "output", ".txt");
        client = new ControlClient(directory.resolve("state"), Operator.PATIENCE);
        process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            awaitOutput("Orrery ready");
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    /** Puts a request that must end with this code, and gives what it printed. */
    String ask(int exitCode, Request request) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream printed = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        OptionalInt result = client.call(request, printed, printed);
        String text = bytes.toString(StandardCharsets.UTF_8);
        assertThat(result).as("%s, which printed %s", request, text).hasValue(exitCode);
        return text;
    }

    String ask(String verb, String... arguments) throws IOException {
        return ask(ExitCode.DONE, Request.of(verb, arguments));
    }

    String swap(Path jar) throws IOException {
        return ask(Request.SWAP, jar.toString());
    }

    /** The latest value of a channel of whole numbers, or -1 if it has none. */
    long number(String channel) throws IOException {
        Matcher value = VALUE.matcher(
                ask(ExitCode.DONE, Request.of(Request.TLM, channel).with(Request.JSON, true)));
        return value.find() ? Long.parseLong(value.group(1)) : -1;
    }

    void awaitOutput(String text) throws IOException {
        await().atMost(Operator.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    /** Sends SIGKILL, and waits for the end. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
