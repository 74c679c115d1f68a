package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.ExitCode;

class PackIT extends Packaged {
    private static final String BENCH = """
            name: My bench
            features: [ccsds-sdls, parts/plate.yaml]
            bundles: [target/mine.jar, target/library.jar]
            instances:
              thermostat: {type: Thermostat}
              ccsds-link: {config: {port: 0}}
            rate-groups:
              fast: {rate: 100 Hz, members: [plant, thermostat]}
            connections: [thermostat.sensor -> plant.sensor, thermostat.heater -> plant.heater]
            """;

    /** Of SDLS. It lies in the state directory, and beside the assembly under the name that this gives it. */
    private static final String KEY = "a key, which no pack may contain";

    /** A library's class, which needs a module that Orrery does not. */
    interface Library {
        java.util.prefs.Preferences preferences();
    }

    @Test
    void runsAndSwapsInASmallHeapWithNoJavaNoSourcesAndNoWriteToItsFolder() throws IOException {
        Path project = writeProject();
        assertThat(succeed("pack", "project/bench.yaml", "--output", "out/pack"))
                .contains("Packed My bench", "java.prefs", "orrery-my-bench.service")
                .doesNotContain("java.desktop");
        Path pack = Files.move(folder.resolve("out/pack"), folder.resolve("moved here"));
        Files.move(project, folder.resolve("gone"));
        assertThat(folder.resolve("out")).isEmptyDirectory();
        assertThat(pack.resolve("home/bundles"))
                .isDirectoryContaining("glob:**/orrery-tcp-link.jar")
                .isDirectoryNotContaining("glob:**/orrery-{udp-link,shell,fprime-framer,serial-link}.jar");
        Map<Path, Object> before = stampsOf(pack);
        assertThat(before.keySet())
                .filteredOn(file -> Files.isRegularFile(file) && !file.startsWith(pack.resolve("runtime")))
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain(KEY));

        Child system = packed(pack, "run").awaitOutput("Orrery ready: My bench");
        assertThat(system.process().info().command().map(Path::of))
                .contains(pack.toRealPath().resolve("runtime/bin/java"));
        assertThat(said(pack, "cmd", "thermostat.Set_Point", "35")).contains("Success");
        assertThat(said(pack, "cmd", "ccsds-sdls.Load_Keys")).contains("Success");
        buildThermostat("new.jar", "second");
        assertThat(said(pack, "swap", "new.jar")).contains("Paused thermostat");
        assertThat(said(pack, "tlm", "thermostat.Set_Point")).contains("35.0");
        said(pack, "confirm");
        assertThat(said(pack, "apply", pack.resolve("assembly.yaml").toString(), "--set=plant.mass-kg=2"))
                .contains("mass-kg");
        assertThat(said(pack, "dict", "--running", "--format", "xtce")).contains("Set_Point");
        try (FileSystem jar = FileSystems.newFileSystem(buildThermostat("cards.jar", "third"))) {
            Path manifest = jar.getPath("META-INF/MANIFEST.MF");
            Files.writeString(
                    manifest,
                    Files.readString(manifest).replace("Import-Package: ", "Import-Package: javax.smartcardio,\r\n "));
        }
        assertThat(packed(pack, "swap", "cards.jar").ended().err()).contains("javax.smartcardio", "--add-modules");
        system.process().destroy();

        assertThat(system.exitCode()).isZero();
        assertThat(system.err()).isEmpty();
        assertThat(stampsOf(pack)).isEqualTo(before);
        assertThat(packed(pack, "pack", "--output", "again").ended().err()).contains("only a JRE");
    }

    @Test
    void leavesNothingBehindWhenTheAssemblyIsWrongOrJlinkFails() throws IOException {
        Path work = Files.createDirectory(folder.resolve("work"));
        Files.writeString(folder.resolve("wrong.yaml"), "name: wrong\nfeatures: [cor]");

        assertThat(fail(ExitCode.FAILED, "pack", "wrong.yaml", "--output", "work/a/b")
                        .err())
                .contains("Did you mean core?");
        assertThat(fail(ExitCode.FAILED, "pack", "--add-modules", "java.sequel", "--output", "work/a/b")
                        .err())
                .contains("java.sequel", "--add-modules");

        assertThat(work).isEmptyDirectory();
    }

    @Test
    void leavesNothingBehindWhenItIsInterrupted() throws IOException {
        Path work = Files.createDirectory(folder.resolve("work"));
        Child packing = start("pack", "--output", "work/pack");
        await().atMost(Duration.ofSeconds(60))
                .until(() -> packing.process().children().findAny().isPresent());
        List<ProcessHandle> jlink = packing.process().children().toList();

        packing.process().destroy();

        assertThat(packing.exitCode()).isNotZero();
        assertThat(jlink).noneMatch(ProcessHandle::isAlive);
        assertThat(work).isEmptyDirectory();
    }

    private Path writeProject() throws IOException {
        Path project = folder.resolve("project");
        Files.createDirectories(project.resolve("target"));
        Files.createDirectories(project.resolve("parts"));
        Files.writeString(project.resolve("bench.yaml"), BENCH);
        Files.writeString(project.resolve("uplink-1.key"), KEY);
        Path data = Files.createDirectories(folder.resolve(".orrery/data/My_bench-05eb2b99dac0592f/ccsds-sdls"));
        Files.writeString(data.resolve("uplink-1.key"), KEY);
        Files.writeString(project.resolve("parts/plate.yaml"), "instances: {plant: {type: HeatedPlate}}");
        buildThermostat("project/target/mine.jar", "first");
        String entry = Library.class.getName().replace('.', '/') + ".class";
        try (FileSystem jar =
                FileSystems.newFileSystem(project.resolve("target/library.jar"), Map.of("create", true))) {
            Files.writeString(
                    Files.createDirectory(jar.getPath("META-INF")).resolve("MANIFEST.MF"),
                    "Bundle-ManifestVersion: 2\nBundle-SymbolicName: com.example.library\n");
            Files.createDirectories(jar.getPath(entry).getParent());
            Files.copy(Path.of("target/test-classes", entry), jar.getPath(entry));
        }
        return project;
    }

    private Child packed(Path pack, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(pack.resolve("bin/orrery").toString());
        command.command().addAll(List.of(arguments));
        command.environment().clear();
        command.environment().putAll(Map.of("PATH", "/nowhere", "ORRERY_JAVA_OPTS", "-Xmx64m -Duser.home=/nowhere"));
        return start(command);
    }

    private String said(Path pack, String... arguments) {
        return succeeded(packed(pack, arguments));
    }

    /** Permissions would not stop a test that runs as root, so it looks for any change. */
    private static Map<Path, Object> stampsOf(Path pack) throws IOException {
        Map<Path, Object> stamps = new TreeMap<>();
        try (Stream<Path> entries = Files.walk(pack)) {
            for (Path entry : entries.toList()) {
                stamps.put(entry, Files.getLastModifiedTime(entry));
            }
        }
        return stamps;
    }
}
