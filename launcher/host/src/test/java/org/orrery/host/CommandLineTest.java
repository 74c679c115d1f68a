package org.orrery.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.control.wire.ExitCode;

class CommandLineTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path state;

    @Test
    void listsEveryVerbInItsHelp() {
        assertThat(orrery("--help")).isZero();
        assertThat(out.toString(UTF_8))
                .contains(
                        "\n  run ",
                        "\n  check ",
                        "\n  graph ",
                        "\n  cmd ",
                        "\n  tlm ",
                        "\n  events ",
                        "\n  status ",
                        "\n  stop ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "check",
                "graph",
                "dict",
                "cmd",
                "tlm",
                "events",
                "status",
                "swap",
                "apply",
                "confirm",
                "rollback",
                "record",
                "stop",
                "replay",
                "export",
                "new",
                "add",
                "vendor",
                "completion"
            })
    void hasHelpForEachVerb(String verb) {
        assertThat(orrery(verb, "--help")).isZero();
        assertThat(out.toString(UTF_8)).startsWith("Usage: orrery " + verb).contains("--state");
    }

    @Test
    void takesNoVerbForWrongUsage() {
        assertThat(orrery()).isEqualTo(ExitCode.USAGE);
        assertThat(err.toString(UTF_8)).startsWith("Usage: orrery");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stauts                 | stauts is not a verb. Did you mean status?
            tlm --jsn              | --jsn is not an option here. Did you mean --json?
            tlm one two            | two is one argument too many.
            graph --format png     | 'png'
            dict                   | --format
            dict --format csv      | csv is not a format. Use fprime, xtce or yamcs.
            dict --format yamcs    | Name it with --output DIR.
            dict --format xtce --output x | --output is only for --format yamcs.
            swap                   | 'JAR'
            apply --reset          | 'ASSEMBLY'
            swap a.jar --dryrun    | Did you mean --dry-run?
            dict a.yaml --running --format xtce | --running asks the system
            graph --running --set a=b | --running asks the system
            run --set              | Missing required parameter
            cmd a.B --timeout soon | soon is not a length of time
            cmd a.B --timeout 0    | above zero
            cmd a.B --timeout -1   | -1 is not a length of time
            """)
    void explainsWrongUsageInTwoLines(String line, String message) {
        assertThat(orrery(line.split(" "))).isEqualTo(ExitCode.USAGE);
        assertThat(err.toString(UTF_8)).contains(message).hasLineCount(2).endsWith("--help.\n");
        assertThat(out.size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cmd",
                "cmd a.B -5 -.5 -1e3 -0x10 @x",
                "cmd a.B --timeout 1.5 -- -text",
                "tlm",
                "events -f",
                "swap a.jar",
                "apply a.yaml",
                "confirm",
                "rollback",
                "record --stop",
                "dict --running --format xtce",
                "graph --running",
                "status",
                "stop"
            })
    void saysWhereItLookedWhenNoSystemIsRunning(String line) {
        assertThat(orrery(line.split(" "))).isEqualTo(ExitCode.NO_SYSTEM);
        assertThat(err.toString(UTF_8))
                .startsWith("No system is running in " + state + ".")
                .hasLineCount(1);
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void prefersTheStateOptionToTheEnvironmentBeforeOrAfterTheVerb() {
        orrery("--state", state.resolve("before").toString(), "status");
        orrery("status", "--state", state.resolve("after").toString());

        assertThat(err.toString(UTF_8))
                .contains("running in " + state.resolve("before"), "running in " + state.resolve("after"));
    }

    @Test
    void refusesAStateDirectoryThatIsAFile() throws IOException {
        Path file = Files.createFile(state.resolve("file"));

        assertThat(orrery("run", "--state", file.toString())).isEqualTo(ExitCode.FAILED);
        assertThat(err.toString(UTF_8)).contains(file + " is not a folder").hasLineCount(1);
    }

    private int orrery(String... arguments) {
        return new Orrery(
                        Map.of("ORRERY_STATE", state.toString()),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8))
                .execute(arguments);
    }
}
