package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.control.wire.ExitCode;

/** Starting, stopping, and the verbs that change nothing. */
class ProgramIT extends Packaged {
    @Test
    void runsTheDemoAndIsDrivenByEveryVerb() {
        Child system = run();
        Child follower = start("events", "--follow");

        assertThat(succeed("cmd", "thermostat.Set_Point", "35")).isEqualTo("Success\n");
        follower.awaitOutput("thermostat.Set_Point_Changed");
        assertThat(succeed("events", "--json"))
                .containsPattern("\\{\"name\":\"thermostat.Set_Point_Changed\",.*\"args\":\\{\"\\w+\":35.0}}");
        double before = temperature();
        await().atMost(Duration.ofSeconds(60)).until(() -> temperature() > before);
        assertThat(succeed("tlm")).startsWith("CHANNEL ").contains("thermostat.Temperature");
        assertThat(succeed("status"))
                .containsPattern("router +CommandRouter +running")
                .doesNotContain("STOPPED", "Missing");
        assertThat(succeed("cmd", "thermostat.setpoint", "-5")).isEqualTo("Success\n");
        assertThat(fail(ExitCode.FAILED, "cmd", "thermostat.Set_Point", "900").err())
                .contains("900 is not a number from");
        assertThat(fail(ExitCode.FAILED, "cmd", "0x7ff1", "00").out()).isEqualTo("Id_Error\n");
        fail(ExitCode.USAGE, "cmd", "--timeout", "soon");

        succeed("stop");

        fail(ExitCode.NO_SYSTEM, "status");
        assertThat(system.exitCode()).isZero();
        assertThat(system.out().lines().filter(line -> line.startsWith("Orrery ready")))
                .hasSize(1);
        assertThat(system.err()).isEmpty();
        assertThat(follower.exitCode()).isZero();
        assertThat(follower.err()).isEmpty();
    }

    @Test
    void stopsInOrderOnSigterm() {
        Child system = run();

        system.process().destroy();

        assertThat(system.exitCode()).isZero();
        assertThat(system.out()).endsWith("Orrery stopped.\n");
        assertThat(folder.resolve(".orrery/control")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesAnInstanceThatHangsAndEndsAllTheSame(boolean bySignal) throws IOException {
        // Opening a pipe that nobody reads never returns, so the logger hangs on its first event.
        Path log = Files.createDirectory(folder.resolve(".orrery")).resolve("events.log");
        assertThat(new Child(new ProcessBuilder("mkfifo", log.toString()), folder).exitCode())
                .isZero();
        Child system = run();
        succeed("cmd", "router.Noop");

        if (bySignal) {
            system.process().destroy();
        } else {
            succeed("stop");
        }

        assertThat(system.exitCode()).isZero();
        assertThat(system.err()).contains("logger did not stop");
    }

    @Test
    void refusesASecondSystemButStartsAgainAfterAKill() {
        String state = "a folder with a long name/".repeat(6);
        Child first = run("--state", state);
        assertThat(fail(ExitCode.FAILED, "run", "--state", state).err())
                .contains("already running", "process " + first.process().pid());
        succeed("status", "--state", state);

        first.close();

        fail(ExitCode.NO_SYSTEM, "status", "--state", state);
        run("--state", state);
        assertThat(succeed("cmd", "router.Noop", "--state", state)).isEqualTo("Success\n");
    }

    @Test
    void printsTheSameXtceEachTime() {
        assertThat(succeed("dict", "--format", "xtce"))
                .startsWith("<?xml")
                .contains("alias=\"thermostat.Set_Point\"")
                .isEqualTo(succeed("dict", "--format", "XTCE"));
    }

    @Test
    void checksAndDrawsWithoutLeavingAStateDirectory() {
        assertThat(succeed("check")).startsWith("No errors");
        assertThat(succeed("graph")).startsWith("flowchart").contains("thermostat");
        assertThat(succeed("graph", "--format", "dot", "--all"))
                .startsWith("digraph")
                .contains("router");
        assertThat(succeed("--version")).matches("Orrery \\d.* on Java \\d.*\n");
        assertThat(folder.resolve(".orrery")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "graph", "run"})
    void reportsEveryErrorOfAnAssemblyWithItsLine(String verb) throws IOException {
        Files.writeString(folder.resolve("bad.yaml"), """
                name: bad
                features: [core]
                instances:
                  one: {type: Thermostaat}
                  two: {type: Kühler}
                """);

        Child child = fail(ExitCode.FAILED, verb, "bad.yaml");

        assertThat(child.err())
                .contains("bad.yaml:4", "Did you mean Thermostat?", "bad.yaml:5", "Kühler")
                .hasLineCount(2);
        assertThat(child.out()).isEmpty();
    }

    private double temperature() {
        Matcher value = Pattern.compile("\"value\":(.*)}").matcher(succeed("tlm", "thermostat.Temperature", "--json"));
        return value.find() ? Double.parseDouble(value.group(1)) : Double.NEGATIVE_INFINITY;
    }
}
