package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.ExitCode;

/** The verbs that change a running system, and those that must follow the change. */
class UpdatesIT extends Packaged {
    private static final Path HOME = Path.of("target/orrery/home").toAbsolutePath();
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Test
    void swapsRollsBackAndConfirmsAndStartsFreshOnRequest() throws IOException {
        Child system = run();
        succeed("cmd", "thermostat.Set_Point", "35");
        String first = thermostatHash();
        buildThermostat("new.jar", "second");

        assertThat(succeed("swap", "new.jar", "--dry-run")).contains("org.orrery.thermostat", "would pause thermostat");
        assertThat(succeed("swap", "new.jar"))
                .containsPattern("Paused thermostat for [\\d.]+ [µm]s; \\d+ messages? waited")
                .endsWith("Keep it with orrery confirm, or go back with orrery rollback.\n");
        assertThat(succeed("status"))
                .containsPattern("\nthermostat .* on trial\n")
                .doesNotContain(first);
        assertThat(succeed("tlm", "thermostat.Set_Point")).contains("35.0");
        assertThat(succeed("rollback", "--json")).contains("\"onTrial\":false");
        assertThat(fail(ExitCode.FAILED, "swap", "absent.jar").err()).contains("absent.jar");
        succeed("swap", "new.jar", "--assembly", HOME.resolve("demo.yaml").toString());
        assertThat(succeed("confirm"))
                .startsWith("Confirmed org.orrery.thermostat")
                .doesNotContain(first);

        system.close();
        run("--fresh");

        assertThat(thermostatHash()).isEqualTo(first);
    }

    @Test
    void describesWhatWasAppliedInEveryFormat() throws IOException {
        run();
        Files.copy(HOME.resolve("demo.yaml"), folder.resolve("rig.yaml"));
        int port = freePort();
        String[] yamcs = {"dict", "--running", "--format", "yamcs", "--output", "ground"};
        assertThat(fail(ExitCode.FAILED, yamcs).err()).contains("takes any free port");

        assertThat(succeed("apply", "rig.yaml", "--set=ccsds-link.port=" + port))
                .contains("port 0 -> " + port)
                .doesNotContain("fprime-link:");

        assertThat(start(yamcs).exitCode()).isZero();
        assertThat(folder.resolve("ground/etc/yamcs.thermal.yaml")).content().contains("port: " + port);
        assertThat(succeed("dict", "--running", "--format", "xtce"))
                .isEqualTo(succeed("dict", "--format", "xtce"))
                .isEqualTo(Files.readString(folder.resolve("ground/mdb/thermal.xml")));
        assertThat(succeed("dict", "--running", "--format", "fprime")).isEqualTo(succeed("dict", "--format", "fprime"));
        assertThat(succeed("graph", "--running")).isEqualTo(succeed("graph"));
        assertThat(succeed("apply", "rig.yaml", "--reset", "--dry-run")).contains("fprime-link: mode Listen -> Dial");
    }

    @Test
    void writesYamcsAFolderForThePlainLinkUnlessAnotherIsNamed() throws IOException {
        Path instance = folder.resolve("ground/etc/yamcs.thermal.yaml");
        assertThat(start("dict", "--format=yamcs", "--output=ground").exitCode())
                .isZero();
        assertThat(instance).content().contains("port: 10015").doesNotContain("encryption");

        assertThat(start("dict", "--format=yamcs", "--output=ground", "--link=Secure_Ccsds_Link")
                        .exitCode())
                .isZero();
        assertThat(instance).content().contains("port: 10016", "uplink-1.key").doesNotContain("Cfdp");

        assertThat(fail(ExitCode.FAILED, "dict", "--format=yamcs", "--output=ground", "--link=fprime-link")
                        .err())
                .contains("Use ccsds-link or secure-ccsds-link.");
        assertThat(fail(ExitCode.USAGE, "dict", "--format=xtce", "--link=ccsds-link")
                        .err())
                .contains("only for --format yamcs");

        int port = freePort();
        run("--set=secure-ccsds-link.port=" + port);
        assertThat(start("dict", "--running", "--format=yamcs", "--output=ground", "--link=secure-ccsds-link")
                        .exitCode())
                .isZero();
        assertThat(instance).content().contains("port: " + port, "uplink-1.key");
    }

    @Test
    void swapsAWatchedJarOnceItIsWholeAndGoesOnAfterARefusal() throws IOException {
        Path jar = buildThermostat("thermostat.jar", "first");
        Files.writeString(
                folder.resolve("rig.yaml"),
                Files.readString(HOME.resolve("demo.yaml")) + "\nbundles: [thermostat.jar]\n");
        Child system = run("rig.yaml", "--watch");
        String first = thermostatHash();

        Path noBundle = buildThermostat("next.jar", "second");
        try (FileSystem entries = FileSystems.newFileSystem(noBundle)) {
            Files.delete(entries.getPath(JarFile.MANIFEST_NAME));
        }
        Files.move(noBundle, jar, StandardCopyOption.REPLACE_EXISTING);
        system.awaitOutput("Did not swap in");
        byte[] third = Files.readAllBytes(buildThermostat("next.jar", "third"));
        Files.write(jar, Arrays.copyOf(third, third.length / 2));
        assertThat(thermostatHash()).isEqualTo(first);
        Files.write(jar, third);

        await().atMost(PATIENCE).until(() -> system.out().contains("Keep it with orrery confirm"));
        assertThat(thermostatHash()).isNotEqualTo(first);
        assertThat(system.err()).contains("not an OSGi bundle").hasLineCount(2);
    }

    @Test
    void opensAndClosesTheShellOfARunningSystem() throws IOException {
        Child system = run();
        String demo = HOME.resolve("demo.yaml").toString();
        String features = Files.readString(Path.of(demo)).replaceAll("(?s).*?features: (\\[.*?]).*", "$1");

        succeed("apply", demo, "--set=features+=shell");
        try (OutputStream keyboard = system.process().getOutputStream()) {
            keyboard.write(
                    ("apply '" + demo + "' --set 'features=" + features + "'\n").getBytes(StandardCharsets.UTF_8));
        }

        await().atMost(PATIENCE).until(() -> succeed("events").contains("- bundle"));
        succeed("stop");
        assertThat(system.exitCode()).isZero();
        assertThat(system.out()).endsWith("Orrery stopped.\n");
        assertThat(system.err()).isEmpty();
    }

    private String thermostatHash() {
        Matcher hash = Pattern.compile("\"org.orrery.thermostat\",\"version\":\"[^\"]+\",\"hash\":\"(\\w{12})")
                .matcher(succeed("status", "--json"));
        assertThat(hash.find()).isTrue();
        return hash.group(1);
    }

    /** A folder for Yamcs names the port, so 0 will not do. */
    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
