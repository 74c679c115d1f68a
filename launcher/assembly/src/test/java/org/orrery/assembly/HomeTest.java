package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.Buffers;

class HomeTest extends Bench {
    private static List<String> jars(Plan plan) {
        return plan.bundles().stream()
                .map(path -> path.getFileName().toString())
                .toList();
    }

    @Test
    void installsTheJarsOfTheInstancesThoseListedAndWhatTheyImport() throws Exception {
        jar(inHome("unused"), "Export-Package: org.other");

        assertThat(jars(plan("name: test\nbundles: [orrery-control]\ninstances: {clock: {type: SystemClock}}")))
                .containsExactly("orrery-control.jar", "system-clock.jar", "orrery-connectors.jar", "orrery-api.jar");
    }

    @Test
    void findsAJarFromTheFolderOfTheFileThatListsIt() throws Exception {
        jar(folder.resolve("my lib/own.jar"), "", Sketch.passive("Own"));
        jar(home.resolve("features/extra/extra.jar"), "", Sketch.passive("Extra"));
        feature("extra", "bundles: [extra.jar]\ninstances: {extra: {type: Extra}}");

        assertThat(plan("name: test\nfeatures: [extra]\nbundles: [my lib\\own.jar]\ninstances: {own: {type: Own}}")
                        .bundles())
                .containsExactly(home.resolve("features/extra/extra.jar"), folder.resolve("my lib/own.jar"));
    }

    @Test
    void aListedJarStandsInForTheHomesBundleOfTheSameName() throws Exception {
        jar(
                folder.resolve("system-clock.jar"),
                "",
                Sketch.passive("SystemClock").input("time", "TimeSource", Kind.SYNC));

        assertThat(plan(CORE + "bundles: [system-clock.jar]").bundles())
                .contains(folder.resolve("system-clock.jar"))
                .doesNotContain(inHome("system-clock"));
    }

    @Test
    void aUsersTypeOfTheSameNameDoesNotDisplaceAFeatures() throws Exception {
        jar(folder.resolve("own.jar"), "", Sketch.passive("com.example.Watchdog"));
        Plan plan = plan(CORE + "bundles: [own.jar]\ninstances: {dog: {type: Watchdog}}");

        assertThat(instance(plan, "dog").component().className()).isEqualTo("com.example.Watchdog");
        assertThat(instance(plan, "watchdog").component().className()).isEqualTo("org.example.Watchdog");
    }

    @Test
    void aTypeThatCouldBeEitherOfTwoIsRefused() throws Exception {
        jar(inHome("rival"), "", Sketch.passive("com.example.Worker"));

        assertThat(problem(CORE + "instances: {w: {type: Worker}}"))
                .contains("could be com.example.Worker in rival.jar or org.example.Worker in worker.jar");
    }

    @Test
    void aFaultyJarIsOneErrorHoweverManyUseIt() throws Exception {
        String uses = CORE + "instances: {a: {type: Own}, b: {type: Own}}\nbundles: ";
        Files.writeString(folder.resolve("cut.jar"), "PK");
        jar(folder.resolve("damaged.jar"), "", Map.of(Descriptors.pathOf("org.example.Own"), new byte[] {'{'}));
        new JarOutputStream(Files.newOutputStream(folder.resolve("plain.jar")), new Manifest()).close();

        assertThat(problem(uses + "[none.jar]"))
                .startsWith("test.yaml:4: there is no jar " + folder.resolve("none.jar"));
        assertThat(problem(uses + "[cut.jar]")).contains("cut.jar cannot be read as a jar");
        assertThat(problem(uses + "[damaged.jar]")).contains("the descriptor of Own in");
        assertThat(problem(uses + "[plain.jar]")).contains("plain.jar is not an OSGi bundle");
        assertThat(problem(uses + "[./]")).contains("is a folder");
        assertThat(problem(uses + "[orrery-contrl]")).endsWith("Did you mean orrery-control?");
    }

    @Test
    void aFeatureThatTwoOthersNeedIsReadOnceAndBeforeBoth() throws Exception {
        feature("left", "features: [core]\ninstances: {left: {type: Worker}}\nbuffers: {event: 40}");
        feature("right", "features: [core]\ninstances: {right: {type: Worker}, router: {id-base: 0x10}}");
        Plan plan = plan(
                "name: test\nfeatures: [left, right]\ninstances: {router: {queue-size: 500}}\nbuffers: {command: 50}");

        assertThat(names(plan))
                .containsSubsequence("clock", "monitor", "left", "right")
                .doesNotHaveDuplicates();
        assertThat(plan.buffers()).isEqualTo(new Buffers(50, 40, 32));
        assertThat(instance(plan, "router").ids().command()).isEqualTo(0x10);
        assertThat(instance(plan, "router").queueBytes()).isEqualTo(500);
        assertThat(instance(plan, "router").settings()).containsEntry("max-number-of-commands", 4096L);
    }

    @Test
    void featuresThatNeedEachOtherAreRefused() throws Exception {
        feature("hen", "features: [egg]");
        feature("egg", "features: [hen]");

        assertThat(problem("name: test\nfeatures: [hen]"))
                .startsWith("features/egg/feature.yaml:1: features need each other: hen -> egg -> hen.");
    }

    @Test
    void aFeatureThatCannotBeReadIsOneError() throws Exception {
        feature("core", "instances: [");

        assertThat(problem(demo(), "router.max-number-of-commands=50"))
                .startsWith("features/core/feature.yaml:1: this is not valid YAML");
    }
}
