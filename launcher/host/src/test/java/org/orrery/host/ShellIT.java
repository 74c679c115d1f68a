package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell feature, with a pipe for its keyboard. */
class ShellIT extends Packaged {
    private Child system;

    @BeforeEach
    void runWithShell() {
        system = run("--set=features+=shell");
    }

    @Test
    void hasOrrerysVerbsBesideGogosCommandsAndStopsInOrder() throws IOException {
        type(
                "cmd thermostat.Set_Point 35",
                "tlm thermostat | grep Temperature",
                "status",
                "lb -s",
                "scr:list",
                "help",
                "help swap",
                "stop");

        assertThat(system.exitCode()).isZero();
        assertThat(system.out())
                .containsSubsequence(
                        "Orrery ready",
                        "\nSuccess\n",
                        "thermostat.Temperature",
                        "instances running",
                        "|org.orrery.thermostat",
                        "org.orrery.control.ControlChannel in bundle",
                        "  rollback  ",
                        "  record  ",
                        "Usage: swap")
                .doesNotContain("CHANNEL", "g! ")
                .endsWith("Orrery stopped.\n");
        assertThat(system.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo last", "echo last; exit\nstop"})
    void leavesTheSystemRunningWhenItsInputEndsOrItIsLeft(String lines) throws IOException {
        type(lines);
        system.process().getOutputStream().close();
        system.awaitOutput("last\n");

        assertThat(succeed("cmd", "router.Noop")).isEqualTo("Success\n");
        assertThat(succeed("status")).doesNotContain("STOPPED");
        succeed("stop");

        assertThat(system.exitCode()).isZero();
        assertThat(system.out()).endsWith("Orrery stopped.\n");
        assertThat(system.err()).isEmpty();
    }

    @Test
    void passesWordsOnAsTypedAndOutlivesMistakes() throws IOException {
        type(
                "stop 12",
                "tlm 0010",
                "tlm Kühler || echo refused",
                "nonsense",
                "echo 'open",
                "telnetd status",
                "echo last");
        system.awaitOutput("last\n");

        assertThat(system.err())
                .containsSubsequence(
                        "12 is one argument too many",
                        "felix:stop",
                        "0010 is neither",
                        "Kühler is neither",
                        "not found: nonsense",
                        "not found: telnetd")
                .doesNotContain("\tat ");
        assertThat(system.out()).contains("refused\n");
    }

    @Test
    void followsEventsUntilTheNextLine() throws IOException {
        type("events --follow --json");
        succeed("cmd", "thermostat.Set_Point", "35");
        await().until(() -> system.out().contains("\"name\":\"thermostat.Set_Point_Changed"));

        type("", "echo last");

        system.awaitOutput("last\n");
    }

    @Test
    void stopsTheSystemInOrderBeforeTheFramework() throws IOException {
        type("felix:stop 0");

        assertThat(system.exitCode()).isZero();
        assertThat(system.out()).endsWith("Orrery stopped.\n").doesNotContain("Missing");
        assertThat(system.err()).isEmpty();
    }

    private void type(String... lines) throws IOException {
        OutputStream keyboard = system.process().getOutputStream();
        keyboard.write((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
        keyboard.flush();
    }
}
