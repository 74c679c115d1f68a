package org.orrery.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocationsTest extends Bench {
    private static final String PUMP = "instances: {pump: {type: Pump}}\n";

    @Test
    void findsBundlesAndFeaturesByTheirCoordinates() throws Exception {
        Path pump = inRepository("com.example", "pump", "1.0");
        Path valve = pump.resolveSibling("pump-1.0-valve.jar");
        jar(pump, "", Sketch.passive("Pump"));
        jar(valve, "");
        featureJar(inRepository("com.example", "kit", "2-SNAPSHOT"), "bundles: [com.example:pump:1.0]\n" + PUMP);

        Plan plan = plan("""
                name: test
                features: [{feature: com.example:kit:2-SNAPSHOT, prefix: a}]
                bundles: [com.example:pump:jar:valve:1.0, com.example:pump:jar:1.0]
                """);

        assertThat(plan.bundles()).containsExactly(pump, valve);
        assertThat(names(plan)).containsExactly("a-pump");
    }

    @Test
    void aFeaturesJarIsInstalledIfItHasClasses() throws Exception {
        Path kit = folder.resolve("kit.jar");
        jar(kit, "", Map.of("feature.yaml", "buffers: {event: 40}".getBytes(UTF_8), "a/B.class", new byte[0]));

        assertThat(plan("name: test\nfeatures: [kit.jar]").bundles()).containsExactly(kit);
    }

    @Test
    void aMissingArtifactSaysWhereItWasLookedForAndHowToGetIt() throws Exception {
        jar(inRepository("com.example", "pump", "1.9"), "");
        jar(inRepository("com.example", "pump", "1.10"), "");

        for (String key : List.of("bundles", "features")) {
            assertThat(problem("name: test\n" + PUMP + key + ": [com.example:pump:2.0]"))
                    .startsWith("test.yaml:3: com.example:pump:2.0 is not in the local Maven repository")
                    .contains(
                            "there is no " + inRepository("com.example", "pump", "2.0"),
                            "The versions there are 1.10, 1.9.",
                            "mvn install",
                            "mvn dependency:get -Dartifact=com.example:pump:2.0");
        }
    }

    @Test
    void malformedCoordinatesAreOneErrorThatShowsTheForm() {
        for (String typed : List.of("com.example:pump", "a:b:pom:1", "a:..:1", "mvn:a/b/1", "'a:b: 1'")) {
            assertThat(problem("name: test\n" + PUMP + "bundles:\n  - " + typed))
                    .contains("Write GROUP:ARTIFACT:VERSION");
        }
    }

    @Test
    void aFaultInAFeaturesJarIsReportedAtItsLine() throws Exception {
        featureJar(inRepository("com.example", "kit", "1"), "# A kit.\nbundles: [../pump.jar]");
        jar(inRepository("com.example", "pump", "1"), "");

        assertThat(problem("name: test\nfeatures: com.example:kit:1"))
                .startsWith(
                        "com.example:kit:1!/feature.yaml:2: ../pump.jar is a path, and a feature in a jar has no folder");
        assertThat(problem("name: test\nfeatures: com.example:pump:1"))
                .contains("has no feature.yaml. List it under bundles");
    }

    @Test
    void aFeatureThatIsNotThereSaysWhatWasLikelyMeant() throws Exception {
        write("features/heater/feature.yaml", PUMP);

        assertThat(problem("name: test\nfeatures: [heater]")).endsWith("give its path: features/heater");
        assertThat(problem("name: test\nfeatures: [./heater]"))
                .contains("there is no file " + folder.resolve("heater/feature.yaml"));
    }

    @Test
    void aJarThatHasNotBeenBuiltSaysWhereToBuildIt() throws Exception {
        String assembly = "name: test\nbundles: [pump/target/pump.jar]\n" + PUMP;
        write("pom.xml", "<project/>");
        write("pump/pom.xml", "<project/>");

        assertThat(problem(assembly)).endsWith("has not been built yet. Run mvn package in " + folder + ".");

        jar(folder.resolve("pump/target/pump-1.0.jar"), "");
        jar(folder.resolve("pump/target/pump-1.0-sources.jar"), "");
        assertThat(problem(assembly)).contains("Its module has built pump-1.0.jar. Name that");
    }

    @Test
    void aCopiedHomeGivesTheSameSystemWithNoOtherFile(@TempDir Path elsewhere) throws Exception {
        jar(inRepository("com.example", "pump", "1.0"), "", Sketch.passive("Pump"));
        featureJar(inRepository("com.example", "kit", "1"), "bundles: [com.example:pump:1.0]\n" + PUMP);
        jar(folder.resolve("my lib/own.jar"), "", Sketch.passive("Own"));
        jar(folder.resolve("my lib/orrery-control.jar"), "");
        write("a/feature.yaml", "features: [../b/]\nbundles: [../my lib/own.jar]\ninstances: {own: {type: Own}}");
        write("b/feature.yaml", "features: [../a home/features/core, com.example:kit:1]");
        Assembly assembly =
                read(CORE.replace("core]", "core, {feature: ./a, prefix: x}]"), "bundles=my lib/orrery-control.jar");
        Plan plan = assembly.plan(List.of(), Ledger.EMPTY);

        assembly.copyHome(elsewhere.resolve("first"));
        Path moved = Files.move(elsewhere.resolve("first"), elsewhere.resolve("moved"));
        Path file = Files.copy(folder.resolve("test.yaml"), elsewhere.resolve("system.yaml"));
        Assembly copy = Assembly.read(file, moved, assembly.overrides());

        assertThat(assembly.files())
                .startsWith(folder.resolve("test.yaml"), home.resolve("features/core/feature.yaml"))
                .contains(
                        inRepository("com.example", "kit", "1"), folder.resolve("b/feature.yaml"), inHome("watchdog"));
        assertThat(copy.files()).hasSameSizeAs(assembly.files()).allMatch(path -> path.startsWith(elsewhere));
        assertThat(copy.plan(List.of(), Ledger.EMPTY).instances()).isEqualTo(plan.instances());
        assertThat(moved.resolve("bundles/worker.jar")).doesNotExist();
    }

    private static void featureJar(Path path, String yaml) throws IOException {
        jar(path, "", Map.of("feature.yaml", yaml.getBytes(UTF_8)));
    }
}
