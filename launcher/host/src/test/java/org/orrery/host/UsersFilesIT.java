package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.orrery.container.Container;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** The verbs that read an assembly, on bundles and uses of features that are not the demo's. */
class UsersFilesIT extends Packaged {

    @Test
    void checkAcceptsEveryPackageOfTheRealFrameworkInItsExactVersionAndNoOther() throws Exception {
        Map<Object, String> imports = new TreeMap<>();
        Container container = Container.guest(folder.resolve("state"));
        try {
            container.boot(JAR.resolve("../..").normalize());
            for (Bundle bundle : container.context().getBundles()) {
                for (BundleCapability export :
                        bundle.adapt(BundleWiring.class).getCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
                    Object name = export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE);
                    imports.put(
                            name,
                            "%s;version=\"[%2$s,%2$s]\""
                                    .formatted(name, export.getAttributes().get("version")));
                }
            }
        } finally {
            container.stop(Duration.ofSeconds(30));
        }
        assertThat(imports)
                .containsKeys("javax.xml.parsers", "org.osgi.framework", "org.orrery.launch", "org.orrery.component");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", "greedy");
        manifest.getMainAttributes()
                .putValue("Import-Package", String.join(",", imports.values()) + ",org.orrery.host");
        new JarOutputStream(Files.newOutputStream(folder.resolve("greedy.jar")), manifest).close();
        Files.writeString(folder.resolve("greedy.yaml"), "name: greedy\nbundles: [greedy.jar]");

        assertThat(fail(1, "check", "greedy.yaml").err())
                .startsWith("greedy.yaml:2: greedy.jar needs the package org.orrery.host, which no listed jar has.")
                .hasLineCount(1);
    }

    @Test
    void checkReadsParameterTablesAgainstTheAssembly() throws IOException {
        Files.writeString(folder.resolve("good.prm"), "THERMOSTAT.SENSOR_OFFSET\t1.5\r\n", StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("bad.prm"), "\nthermostat.Sensor_Offset = 11");

        Child check = fail(1, "check", "--parameters=good.prm", "--parameters=bad.prm", "--parameters=none.prm");

        assertThat(check.out().lines()).containsExactly("No errors in good.prm: 1 value.");
        assertThat(check.err().lines())
                .containsExactly(
                        "bad.prm:2: thermostat.Sensor_Offset: 11 is not a number from -10 to 10",
                        "none.prm cannot be read: none.prm does not exist");
    }

    @Test
    void takesTheAssemblyOfTheFolderOrTheProjectBeforeTheDemo() throws IOException {
        Path module = Files.createDirectory(folder.resolve("module"));
        Files.writeString(folder.resolve("assembly.yaml"), "name: mine");
        assertThat(succeed("check")).startsWith("No errors in mine");
        assertThat(succeeded(startIn(module, "check"))).startsWith("No errors in thermal");

        Files.writeString(
                folder.resolve("pom.xml"),
                "<project><parent><artifactId>orrery-project-parent</artifactId></parent></project>");
        assertThat(succeeded(startIn(module, "check"))).startsWith("No errors in mine");

        Files.delete(folder.resolve("assembly.yaml"));
        assertThat(fail(1, "check").err()).startsWith("assembly.yaml: there is no file");
    }

    @Test
    void pointsFromASubfolderToTheSystemThatRunsAbove() throws IOException {
        Path below = Files.createDirectories(folder.resolve("module/src"));
        Files.writeString(folder.resolve("assembly.yaml"), "name: mine\nfeatures: [core]");
        start("run").awaitOutput("Orrery ready: mine");

        Child lost = startIn(below, "status").ended();

        assertThat(lost.exitCode()).isEqualTo(3);
        assertThat(lost.err())
                .contains("One is running in " + folder.toRealPath().resolve(".orrery") + ". Change to");
        assertThat(below).isEmptyDirectory();
    }

    @Test
    void bothDictionariesHaveEachUseOfALinkAndOnePacketThatTwoOfThemSend() throws IOException {
        Files.writeString(folder.resolve("links.yaml"), """
                name: links
                features:
                  - ccsds
                  - {feature: ccsds-frames, prefix: spare}
                instances:
                  ccsds-tables: &tables
                    config: {packets: [{name: health, apid: 0x200, period: 1 s, channels: router.Command_Success_Count}]}
                  spare-ccsds-tables: *tables
                  spare-ccsds-link: {config: {port: 10016}}
                """);

        assertThat(succeed("dict", "links.yaml", "--format=xtce"))
                .contains("alias=\"ccsds-link.Port\"", "alias=\"spare-ccsds-link.Port\"")
                .containsOnlyOnce("<SequenceContainer name=\"health\"");
        assertThat(succeed("dict", "links.yaml", "--format=fprime"))
                .contains("\"ccsds_link.Port\"", "\"spare_ccsds_link.Port\"");
    }
}
