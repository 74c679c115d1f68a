package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.orrery.itests.workshop.Draft;

/** The assemblies of these tests, and the command line. */
final class Fixtures {

    static final Path THERMAL = Path.of("src/test/resources/thermal.yaml");
    static final Path INSTALLATION = Path.of(System.getProperty("orrery.installation"));
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private Fixtures() {}

    /** Writes an assembly with one instance, {@code it}, of a specimen. */
    static Path assemblyOf(Draft specimen, String type, Path folder) throws IOException {
        return Files.writeString(folder.resolve("specimen.yaml"), """
                name: specimen
                features: [core]
                bundles: ['%s']
                instances:
                  it: {type: %s}
                """.formatted(specimen.jar(), type));
    }

    /** Runs a verb that must end with this code, and gives what it printed. */
    static String orrery(int exitCode, Path state, String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-jar",
                INSTALLATION.resolve("lib/orrery-host.jar").toString(),
                "--state",
                state.toString()));
        command.addAll(List.of(words));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exitCode);
        return output;
    }
}
