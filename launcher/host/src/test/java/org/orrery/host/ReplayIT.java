package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.ExitCode;

/** The demo is recorded live, and replayed by another process. */
class ReplayIT extends Packaged {
    private static final Path BUNDLES = Path.of("target/orrery/home/bundles").toAbsolutePath();
    private static final String THERMOSTAT = "org/orrery/demo/thermostat/Thermostat";

    @Test
    void replaysTheThermostatAndThePlantExactlyAndJudgesAChangedJar() throws IOException {
        run();
        moveSetPoint("30");
        assertThat(succeed("record", "thermostat", "Plant", "--output", "heat.tape"))
                .startsWith("Recording thermostat, plant to ");
        succeed("cmd", "thermostat.Sensor_Offset_Prm_Set", "0.25");
        moveSetPoint("35");
        moveSetPoint("10");
        assertThat(succeed("record", "--json")).startsWith("{\"recording\":true,");
        assertThat(succeed("record", "--stop")).contains("It ended because it was stopped");
        await().until(() -> succeed("events").contains("reporter.Recording_Ended"));
        assertThat(succeed("events")).contains("reporter.Recording_Started");
        succeed("stop");

        assertThat(succeed("replay", "heat.tape"))
                .containsPattern("heater +send +([1-9]\\d*) +\\1 +0\n")
                .containsPattern("sensor +result +([1-9]\\d*) +\\1 +0\n")
                .containsPattern("Set_Point +status +2 +2 +0\n")
                .endsWith("The outputs are the same.\n");

        String alike = edit("alike.jar", "settings.hysteresisCelsius() / 2", "0.5f * settings.hysteresisCelsius()");
        assertThat(succeed("replay", "heat.tape", "--with", alike)).contains("(Thermostat, with alike.jar)");

        String capped = edit("capped.jar", "setPointCelsius = celsius;", "setPointCelsius = Math.min(32, celsius);");
        Child judged = start("replay", "heat.tape", "--with", capped).ended();
        assertThat(judged.exitCode()).isEqualTo(ExitCode.FAILED);
        assertThat(judged.out())
                .contains("    output    channel Set_Point\n    recorded  35.0\n    replayed  32.0\n")
                .containsPattern("Set_Point +channel +\\d+ +\\d+ +[1-9]\\d* +3\n")
                .endsWith("The outputs of thermostat differ.\n");
        assertThat(start("replay", "heat.tape", "--with", capped, "--json")
                        .ended()
                        .out()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("\"instance\":\"thermostat\"", "\"same\":false"),
                        line -> assertThat(line).contains("\"instance\":\"plant\"", "\"same\":true"));
    }

    @Test
    void aSwapEndsOneTrackAndTheStopOfTheSystemTheRest() throws IOException {
        run();
        succeed("record", "thermostat", "plant", "router", "fast", "--output", "all.tape");
        moveSetPoint("35");
        succeed("swap", buildThermostat("next.jar", "next").toString());
        assertThat(succeed("record")).contains("The track of thermostat has ended: a swap");
        moveSetPoint("36");
        succeed("stop");

        assertThat(succeed("replay", "all.tape"))
                .contains("ends because the system stopped", "Its track ends where a swap")
                .containsPattern("Command_Received +event +2 +2 +0\n");
    }

    @Test
    void refusesWithTheCause() throws IOException {
        run();
        Files.writeString(folder.resolve("mine"), "mine");

        assertThat(succeed("record")).isEqualTo("Nothing is being recorded.\n");
        assertThat(refusal("record", "--stop")).contains("nothing is being recorded");
        assertThat(refusal("record", "plnt", "--output", "x")).contains("Did you mean plant?");
        assertThat(refusal("record", "plant", "ccsds-link", "--output", "x")).contains("it has a socket");
        assertThat(refusal("record", "plant", "--output", "x", "--limit", "1kB"))
                .contains("Raise the limit");
        assertThat(refusal("record", "plant", "--output", "mine")).contains("exists");
        assertThat(fail(ExitCode.USAGE, "record", "plant").err()).contains("--output");
        assertThat(fail(ExitCode.USAGE, "record", "plant", "--output", "x", "--limit", "64")
                        .err())
                .contains("64 is not a size with its unit");
        assertThat(folder.resolve("x")).doesNotExist();
        assertThat(folder.resolve("mine")).hasContent("mine");

        succeed("record", "plant", "--output", "x");
        assertThat(refusal("record", "thermostat", "--output", "y")).contains("Stop it first");
        assertThat(refusal("export", "x")).contains("is for orrery replay");
        assertThat(refusal("replay", "mine")).contains("not a recording that orrery record made");
        assertThat(refusal(
                        "replay",
                        "x",
                        "--with",
                        BUNDLES.resolve("orrery-thermostat.jar").toString()))
                .contains("has none of the components that were recorded");
    }

    private String refusal(String... arguments) {
        return fail(ExitCode.FAILED, arguments).err();
    }

    /** Returns once a tick has followed. */
    private void moveSetPoint(String celsius) {
        succeed("cmd", "thermostat.Set_Point", celsius);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> succeed("tlm", "thermostat.Set_Point").contains(" " + celsius + ".0 "));
    }

    /** The demo's thermostat with one change in a method's body, which leaves the generated code as it is. */
    private String edit(String name, String from, String to) throws IOException {
        String source = Files.readString(Path.of("../../bundles/demo/thermostat/src/main/java", THERMOSTAT + ".java"));
        assertThat(source).contains(from);
        Path work = Files.createTempDirectory(folder, "build");
        Path file = Files.writeString(work.resolve("Thermostat.java"), source.replace(from, to));
        String classPath = System.getProperty("java.class.path")
                + File.pathSeparator
                + BUNDLES.resolve("orrery-demo-connectors.jar");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, "-d", work.toString(), file.toString()))
                .isZero();
        Path jar = buildThermostat(name, name);
        try (FileSystem entries = FileSystems.newFileSystem(jar)) {
            Files.copy(
                    work.resolve(THERMOSTAT + ".class"),
                    entries.getPath(THERMOSTAT + ".class"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        return name;
    }
}
