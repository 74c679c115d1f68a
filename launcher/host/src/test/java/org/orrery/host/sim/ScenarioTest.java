package org.orrery.host.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioTest {
    private final Map<String, byte[]> files = new TreeMap<>();
    private Path given;

    @TempDir
    Path scratch;

    @BeforeEach
    void makeAFolder() throws IOException {
        given = Files.createDirectory(scratch.resolve(".given"));
    }

    @Test
    void followsLinksAndLeavesOutWhatStartsWithADot() throws IOException, SimException {
        Path tables = Files.createDirectory(scratch.resolve("shared"));
        Files.writeString(tables.resolve("a.prm"), "a");
        Files.createSymbolicLink(given.resolve("tables"), tables);
        Files.createSymbolicLink(given.resolve("b.prm"), tables.resolve("a.prm"));
        Files.createSymbolicLink(given.resolve(".loop"), given);
        Files.createSymbolicLink(given.resolve(".#b.prm"), scratch.resolve("gone"));
        Files.writeString(Files.createDirectory(given.resolve(".git")).resolve("HEAD"), "");

        Scenario.readFolder(given, files);

        assertThat(files).containsOnlyKeys("b.prm", "tables/a.prm");
        assertThat(files.get("tables/a.prm")).containsExactly('a');
    }

    @Test
    void namesALinkThatLeadsNowhere() throws IOException {
        Files.createSymbolicLink(given.resolve("safe.seq"), scratch.resolve("gone"));

        assertThatThrownBy(() -> Scenario.readFolder(given, files)).hasMessageContaining("safe.seq is neither a file");
    }

    @Test
    void namesALinkThatLeadsInACircle() throws IOException {
        Files.createSymbolicLink(given.resolve("again"), given);

        assertThatThrownBy(() -> Scenario.readFolder(given, files))
                .hasMessageContaining("again is a link to a folder that holds it");
    }
}
