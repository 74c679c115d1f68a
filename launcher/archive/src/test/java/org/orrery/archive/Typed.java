package org.orrery.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A line that has been typed into a shell, and what its terminal shows. */
final class Typed {
    /** A first build may have to download its plugins. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final String line;
    private final Process shell;
    private final Path terminal;

    Typed(ProcessBuilder command, Path terminal) throws IOException {
        this.terminal = terminal;
        line = String.join(" ", command.command());
        shell = command.redirectErrorStream(true)
                .redirectOutput(terminal.toFile())
                .start();
        shell.getOutputStream().close();
    }

    /** Gives the output. */
    String awaitExit(int code) throws IOException {
        await(line).atMost(PATIENCE).until(() -> !shell.isAlive());
        assertThat(shell.exitValue()).as("%s%n%s", line, shown()).isEqualTo(code);
        return shown();
    }

    /** Gives the output so far. */
    String awaitText(String text) throws IOException {
        await(line).atMost(Duration.ofMinutes(2)).until(() -> !shell.isAlive() || shown().contains(text));
        assertThat(shown()).as(line).contains(text);
        return shown();
    }

    void kill() {
        shell.descendants().forEach(ProcessHandle::destroyForcibly);
        shell.destroyForcibly().onExit().join();
    }

    private String shown() throws IOException {
        return new String(Files.readAllBytes(terminal), StandardCharsets.UTF_8);
    }
}
