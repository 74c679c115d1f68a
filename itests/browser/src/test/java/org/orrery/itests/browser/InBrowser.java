package org.orrery.itests.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.itests.workshop.Draft;

/** The tests of a class share a system and a browser. Each starts from the printed link, and must leave the log empty. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InBrowser {
    Path folder;
    Chromium chromium;
    RunningSystem system;
    Tab tab;

    abstract String assembly() throws IOException;

    String[] options() {
        return new String[0];
    }

    static Draft rig() throws IOException {
        try (InputStream source = InBrowser.class.getResourceAsStream("/Rig.java")) {
            Map<String, String> sources = Map.of("Rig.java", new String(source.readAllBytes(), StandardCharsets.UTF_8));
            return new Draft("specimen.rig", sources, List.of(), Map.of());
        }
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        chromium = new Chromium(folder);
        tab = new Tab(chromium.driver());
        system = new RunningSystem(folder.resolve("system"), assembly(), options());
    }

    @BeforeEach
    void connect() {
        tab.connect(system.link());
    }

    @AfterEach
    void leavesTheLogEmpty() {
        List<String> log = tab.takeLog();
        tab.leave();
        assertThat(log).as("the browser's log").isEmpty();
    }

    @AfterAll
    void stop() {
        if (system != null) {
            system.close();
        }
        if (chromium != null) {
            chromium.close();
        }
    }
}
