package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged program as a user does, one process for each verb. */
abstract class Packaged {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final Path JAR = Path.of("target/orrery/lib/orrery-host.jar").toAbsolutePath();

    /** Every port of the demo. No other test of this module lists them. */
    private static final List<String> FREE_DEMO_PORTS = List.of(
            "ccsds-link.port=0",
            "fprime-link.mode=Listen",
            "fprime-link.port=0",
            "secure-ccsds-link.port=0",
            "console.port=0");

    private final List<Child> children = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endChildren() {
        children.forEach(Child::close);
    }

    /** Runs the demo, with its links on ports of their own. */
    Child run(String... options) {
        return startDemo("run", options);
    }

    /** Starts the demo by a verb that opens its ports, and waits until it is ready. */
    Child startDemo(String verb, String... options) {
        List<String> arguments = new ArrayList<>(List.of(verb));
        FREE_DEMO_PORTS.forEach(override -> arguments.add("--set=" + override));
        arguments.addAll(List.of(options));
        return start(arguments.toArray(String[]::new)).awaitOutput("Orrery ready");
    }

    String succeed(String... arguments) {
        return succeeded(start(arguments));
    }

    /** Waits for its end, and gives its output. */
    static String succeeded(Child child) {
        assertThat(child.ended().err()).isEmpty();
        assertThat(child.exitCode()).isZero();
        return child.out();
    }

    Child fail(int exitCode, String... arguments) {
        Child child = start(arguments).ended();
        assertThat(child.err()).isNotEmpty().doesNotContain("\tat ");
        assertThat(child.exitCode()).isEqualTo(exitCode);
        return child;
    }

    Child start(String... arguments) {
        return startIn(folder, arguments);
    }

    Child startIn(Path directory, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(JAVA.toString(), "-XX:TieredStopAtLevel=1");
        if (Runtime.version().feature() >= 23) {
            // As the script does.
            command.command().add("--sun-misc-unsafe-memory-access=allow");
        }
        command.command().addAll(List.of("-jar", JAR.toString()));
        command.command().addAll(List.of(arguments));
        command.environment().clear();
        return start(command, directory);
    }

    Child start(ProcessBuilder command) {
        return start(command, folder);
    }

    private Child start(ProcessBuilder command, Path directory) {
        Child child = new Child(command.directory(directory.toFile()), folder);
        children.add(child);
        return child;
    }

    /** The demo's thermostat with one more file in it, which gives it another hash. */
    Path buildThermostat(String name, String mark) throws IOException {
        Path jar = Files.copy(JAR.resolveSibling("../home/bundles/orrery-thermostat.jar"), folder.resolve(name));
        try (FileSystem entries = FileSystems.newFileSystem(jar)) {
            Files.writeString(entries.getPath("mark"), mark);
        }
        return jar;
    }
}
