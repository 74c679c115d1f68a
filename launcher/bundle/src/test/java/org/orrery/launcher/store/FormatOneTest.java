package org.orrery.launcher.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Format 1 is promised to open in every later release. Nothing that is pinned here may be changed to suit new code. */
class FormatOneTest {
    private static final String HASH = "e187840b649f6f053f064195f54536da05ee8f807e38d6191c70cc5e5541a1f0";
    private static final String STEM = "confirmed/thermal_rig-9aa33a14899de148";
    private static final String TEXT = """
            orrery-confirmed 1
            assembly thermal rig
            bundle e187840b649f6f053f064195f54536da05ee8f807e38d6191c70cc5e5541a1f0 org.example.heater 1.2.3 file:///opt/my%20rig/heater.jar
            id -1 back\\u005cslash
            id 512 thermostat
            id 513 thermostat Température
            sha256 2cde5412bcff6e6168301ade4c1db2085cd828dcc492a3e4764965a44a269853
            """;

    @TempDir
    Path state;

    private ConfirmedRecord record;
    private Confirmed confirmed;

    @BeforeEach
    void storeTheJar() throws Exception {
        String passedOver = Stream.of(
                        "Ant-Version",
                        "Archiver-Version",
                        "Bnd-LastModified",
                        "Build-Date",
                        "Build-Host",
                        "Build-Jdk",
                        "Build-Jdk-Spec",
                        "Build-Time",
                        "Build-Timestamp",
                        "Built-By",
                        "Built-Date",
                        "Created-By",
                        "Originally-Created-By",
                        "Tool")
                .map(header -> header + ": x\n")
                .collect(joining());
        Path file = Files.createDirectory(state.resolve("bundles")).resolve(HASH + ".jar");
        Files.write(
                file,
                Jars.zip(
                        Jars.MANIFEST,
                        Jars.HEADERS + passedOver + "\nName: org/example/\nSealed: true\n",
                        "org/",
                        "",
                        "org/example/Heater.class",
                        "code",
                        "META-INF/maven/g/a/pom.properties",
                        "#Monday\nb=2\na=1\n"));
        StoredJar jar = new StoredJar(file, HASH, "org.example.heater", "1.2.3");
        confirmed = new Confirmed(
                List.of(new Confirmed.Bundle(jar, Path.of("/opt/my rig/heater.jar"))),
                new TreeMap<>(Map.of("thermostat", 512, "thermostat Température", 513, "back\\slash", -1)));
        record = new ConfirmedRecord(state, "thermal rig", new JarStore(state));
    }

    @ParameterizedTest
    @ValueSource(strings = {".record", ".spare"})
    void opensFromEitherFile(String ending) throws Exception {
        Files.createDirectory(state.resolve("confirmed"));
        Files.writeString(state.resolve(STEM + ending), TEXT);
        assertThat(record.read(warning -> {})).isEqualTo(confirmed);
    }

    @Test
    void isWhatThisReleaseWrites() throws Exception {
        record.write(confirmed);
        assertThat(Files.readString(state.resolve(STEM + ".record"))).isEqualTo(TEXT);
        assertThat(Files.readString(state.resolve(STEM + ".spare"))).isEqualTo(TEXT);
    }
}
