package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.control.wire.ControlClient;
import org.orrery.control.wire.Request;

/** A node as a process of its own, started as a user would and reached through its control channel. */
final class NodeProcess implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(120);

    private final Process process;
    private final Path state;
    private final Path log;

    /** What a verb printed on both streams, and how it ended. */
    record Answer(int exitCode, String text) {}

    /** One of the links in {@code status}. */
    record Totals(long sent, long delivered, long lost, long unconfirmed, long received) {}

    NodeProcess(Path assembly, String name, List<String> javaOptions, List<String> options) throws IOException {
        state = Files.createDirectories(assembly.resolveSibling(name));
        log = Files.createTempFile(state, "console", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                Assemblies.INSTALLATION.resolve("bin/orrery").toString(),
                "--state",
                state.toString(),
                "run",
                assembly.toString(),
                "--node",
                name);
        builder.command().addAll(options);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put("ORRERY_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx96m " + String.join(" ", javaOptions));
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    NodeProcess ready() {
        return awaitConsole("Orrery ready");
    }

    NodeProcess awaitConsole(String text) {
        eventually(() -> !process.isAlive() || console().contains(text));
        assertThat(console()).contains(text);
        return this;
    }

    String console() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Answer ask(Request request) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(text, true, StandardCharsets.UTF_8);
        try {
            int exitCode =
                    new ControlClient(state, PATIENCE).call(request, both, both).orElseThrow();
            return new Answer(exitCode, text.toString(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(console(), e);
        }
    }

    String succeed(String verb, String... arguments) {
        Answer answer = ask(Request.of(verb, arguments).with(Request.TIMEOUT, "100 s"));
        assertThat(answer.exitCode()).as(answer.text()).isZero();
        return answer.text();
    }

    String refusal(String verb, String... arguments) {
        Answer answer = ask(Request.of(verb, arguments).with(Request.TIMEOUT, "100 s"));
        assertThat(answer.exitCode()).as(answer.text()).isEqualTo(1);
        return answer.text();
    }

    String events() {
        return ask(Request.of(Request.EVENTS)).text();
    }

    /** -1 for a channel that has never been written. */
    long value(String channel) {
        String json =
                ask(Request.of(Request.TLM, channel).with(Request.JSON, true)).text();
        return json.isEmpty() ? -1 : number(json, "value");
    }

    void awaitValue(String channel, LongPredicate wanted) {
        await(channel).atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(() -> value(channel), wanted::test);
    }

    boolean isJoinedBy(String peer) {
        return link(peer).contains("\"up\":true");
    }

    Totals totals(String peer) {
        String json = link(peer);
        return new Totals(
                number(json, "sent"),
                number(json, "delivered"),
                number(json, "lost"),
                number(json, "unconfirmed"),
                number(json, "received"));
    }

    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    int exitCode() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    void kill() {
        process.destroyForcibly();
        exitCode();
    }

    /** It is asked to stop first, so that it takes its shared memory with it. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        kill();
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(condition);
    }

    private String link(String peer) {
        String status = ask(Request.of(Request.STATUS).with(Request.JSON, true)).text();
        return find("(\\{\"peer\":\"" + peer + "\"[^}]*})", status);
    }

    private static long number(String json, String key) {
        return Long.parseLong(find("\"" + key + "\":(-?\\d+)", json));
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as(pattern + " in " + text).isTrue();
        return found.group(1);
    }
}
