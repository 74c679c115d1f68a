package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.ExitCode;

/** What a rollback and a restart return to, whatever has been done or refused since the last confirmation. */
class TrialIT extends Packaged {
    private static final Path HOME = Path.of("target/orrery/home").toAbsolutePath();
    private static final String DEMO = HOME.resolve("demo.yaml").toString();
    private static final Path THERMOSTAT = HOME.resolve("bundles/orrery-thermostat.jar");

    @Test
    void rollsBackABundleThatCameWithTheTrialAndWasThenSwapped() throws IOException {
        Files.writeString(folder.resolve("plate.yaml"), """
                name: thermal
                features: %s
                rate-groups:
                  fast: {rate: 20 Hz, members: [plant.tick]}
                instances:
                  plant: {type: HeatedPlate}
                """.formatted(
                        Files.readString(Path.of(DEMO)).replaceAll("(?s).*?features: (\\[.*?]).*", "$1")));
        run("plate.yaml");
        succeed("swap", HOME.resolve("bundles/orrery-heated-plate.jar").toString(), "--assembly", DEMO);
        String first = bundleOf("thermostat");
        succeed("swap", thermostat("second.jar", JarFile.MANIFEST_NAME, text -> text.replace("SNAPSHOT", "second")));
        succeed("apply", DEMO);

        succeed("rollback");

        assertThat(bundleOf("thermostat")).isEqualTo(first);
    }

    @Test
    void rollsBackAnApplyWhoseBundleImportsFromOneOnTrial() throws IOException {
        run();
        succeed(
                "swap",
                thermostat(
                        "open.jar", JarFile.MANIFEST_NAME, text -> text.replace("Private-Package", "Export-Package")));
        try (FileSystem entries = FileSystems.newFileSystem(folder.resolve("importer.jar"), Map.of("create", true))) {
            Files.createDirectory(entries.getPath("META-INF"));
            Files.writeString(entries.getPath(JarFile.MANIFEST_NAME), """
                    Bundle-ManifestVersion: 2
                    Bundle-SymbolicName: org.example.importer
                    Import-Package: org.orrery.demo.thermostat
                    """);
        }
        Files.writeString(folder.resolve("rig.yaml"), Files.readString(Path.of(DEMO)) + "\nbundles: [importer.jar]\n");

        assertThat(succeed("apply", "rig.yaml")).contains("a rollback will undo it too");
        assertThat(succeed("rollback")).contains("- bundle org.example.importer");
    }

    @Test
    void rollsBackToAVersionThatWasUninstalledMeanwhile() throws IOException {
        Child system = run("--set=features+=shell");
        String first = bundleOf("thermostat");
        succeed("cmd", "thermostat.Set_Point", "35");
        succeed("swap", thermostat("second.jar", JarFile.MANIFEST_NAME, text -> text.replace("SNAPSHOT", "second")));
        type(system, "lb -s");
        system.awaitOutput(".second)|");
        Matcher confirmed =
                Pattern.compile("(\\d+)\\|.*\\|org.orrery.thermostat ").matcher(system.out());
        assertThat(confirmed.find()).isTrue();
        type(system, "uninstall " + confirmed.group(1) + "; echo uninstalled");
        system.awaitOutput("uninstalled\n");

        succeed("rollback");

        assertThat(bundleOf("thermostat")).isEqualTo(first);
        assertThat(succeed("tlm", "thermostat.Set_Point")).contains("35.0");
    }

    @Test
    void startsWithTheIdsThatItHadBeforeAnApplyThatWasRefused() throws IOException {
        Child system = run();
        String dictionary = succeed("dict", "--running", "--format", "xtce");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Child refused = fail(
                    ExitCode.FAILED,
                    "apply",
                    DEMO,
                    "--set=instances.plant.id-base=0x400",
                    "--set=ccsds-link.port=" + taken.getLocalPort());
            assertThat(refused.err()).contains("cannot listen");
        }

        system.close();
        run();

        assertThat(succeed("dict", "--running", "--format", "xtce")).isEqualTo(dictionary);
    }

    @Test
    void neverGivesTheIdOfAFormerTrialToAnotherChannel() throws IOException {
        Child system = run();
        assertThat(succeed("swap", thermostatWithChannel("Door_Open"))).containsPattern("Door_Open.*0x0206");

        system.close();
        run();

        assertThat(succeed("swap", thermostatWithChannel("Fan_On"))).containsPattern("Fan_On.*0x0207");
    }

    @Test
    void saysHowToDropAnEarlierOverrideThatNoLongerFits() throws IOException {
        run("--set=thermostat.hysteresis-celsius=1");
        Files.writeString(
                folder.resolve("rig.yaml"), Files.readString(Path.of(DEMO)).replace("thermostat", "keeper"));

        assertThat(fail(ExitCode.FAILED, "apply", "rig.yaml").err()).contains("thermostat has no type", "--reset");
        assertThat(fail(ExitCode.FAILED, "apply", DEMO, "--set=nothing.x=1").err())
                .doesNotContain("--reset");
    }

    private String bundleOf(String instance) {
        String status = succeed("status", "--json");
        int start = status.indexOf("\"bundle\"", status.indexOf("\"name\":\"" + instance + "\""));
        return status.substring(start, status.indexOf("\"onTrial\"", start));
    }

    /** The demo's thermostat with one entry edited. */
    private String thermostat(String name, String entry, UnaryOperator<String> edit) throws IOException {
        try (FileSystem entries = FileSystems.newFileSystem(Files.copy(THERMOSTAT, folder.resolve(name)))) {
            Path file = entries.getPath(entry);
            Files.writeString(file, edit.apply(Files.readString(file)));
        }
        return name;
    }

    private static void type(Child system, String line) throws IOException {
        OutputStream keyboard = system.process().getOutputStream();
        keyboard.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        keyboard.flush();
    }

    /** It declares one more channel, like Heater_On, and never writes it. */
    private String thermostatWithChannel(String name) throws IOException {
        return thermostat(name + ".jar", "META-INF/orrery/org.orrery.demo.thermostat.Thermostat.json", text -> {
            int start = text.lastIndexOf('{', text.indexOf("\"Heater_On\""));
            String model = text.substring(start, text.lastIndexOf('{', text.indexOf("\"Sensor_Offset\"")));
            String another = model.replace("Heater_On", name).replace("\"localId\" : 2", "\"localId\" : 6");
            return text.substring(0, start) + another + text.substring(start);
        });
    }
}
