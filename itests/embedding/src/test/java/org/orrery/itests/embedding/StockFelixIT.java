package org.orrery.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.embedding.Fixtures.INSTALLATION;
import static org.orrery.itests.embedding.Fixtures.PATIENCE;
import static org.orrery.itests.workshop.Specimens.STAYER;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.container.Container;

/** Felix's own launcher, in a process that has nothing of Orrery on its class path, set up as docs/embedding.md says. */
class StockFelixIT {

    @TempDir
    Path folder;

    private Process felix;
    private Path output;

    @BeforeEach
    void deploy() throws IOException {
        Path bundles = Files.createDirectory(folder.resolve("bundle"));
        Files.copy(INSTALLATION.resolve("lib/orrery-launch.jar"), bundles.resolve("orrery-launch.jar"));
        for (Path jar : Container.bootBundles(INSTALLATION)) {
            Files.copy(jar, bundles.resolve(jar.getFileName()));
        }
        Fixtures.assemblyOf(STAYER, "Stayer", folder);
        configure("specimen.yaml");
    }

    @AfterEach
    void kill() {
        felix.destroyForcibly().onExit().join();
    }

    @Test
    void runsSwapsAndAfterAKillBootsWhatWasConfirmed() throws Exception {
        start("Orrery ready");
        assertThat(orrery("cmd", "router.Noop")).contains("Success");
        orrery("swap", STAYER.version(2).jar().toString());
        orrery("confirm");
        orrery("swap", STAYER.version(3).jar().toString());
        assertThat(orrery("tlm", "it.Version", "--json")).contains("\"value\":3");

        // Felix keeps its cache, and in it the version that was on trial.
        kill();
        start("Orrery ready");
        assertThat(orrery("tlm", "it.Version", "--json")).contains("\"value\":2");

        orrery("stop");
        assertThat(felix.isAlive())
                .as("the framework, which is not ours to stop")
                .isTrue();
    }

    @Test
    void stopsInOrderWithTheFramework() throws Exception {
        start("Orrery ready");
        felix.destroy();
        await().atMost(PATIENCE).until(() -> !felix.isAlive());

        assertThat(Files.readString(output)).contains("Orrery stopped.").doesNotContain("Service_Missing", "Exception");
    }

    @Test
    void saysWhyItCannotStart() throws Exception {
        configure("absent.yaml");
        start("absent.yaml");
        assertThat(Files.readString(output)).contains("Orrery did not start.");
    }

    private void configure(String assembly) throws IOException {
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "felix.auto.deploy.action",
                "install,start",
                "orrery.assembly",
                assembly,
                "orrery.home",
                INSTALLATION.resolve("home").toString()));
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectories(folder.resolve("conf")).resolve("config.properties"))) {
            properties.store(out, null);
        }
    }

    private void start(String awaited) throws IOException {
        Path jar = Files.createDirectories(folder.resolve("bin")).resolve("felix.jar");
        Files.copy(Path.of("target/jars/org.apache.felix.main.jar"), jar, StandardCopyOption.REPLACE_EXISTING);
        output = Files.createTempFile(folder, "output", ".txt");
        felix = new ProcessBuilder(Fixtures.JAVA, "-XX:TieredStopAtLevel=1", "-jar", "bin/felix.jar")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(Files.readString(output)).contains(awaited));
    }

    private String orrery(String... words) throws IOException, InterruptedException {
        return Fixtures.orrery(0, folder.resolve(".orrery"), words);
    }
}
