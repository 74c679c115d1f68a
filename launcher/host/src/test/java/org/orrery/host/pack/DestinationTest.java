package org.orrery.host.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DestinationTest {
    @TempDir
    Path parent;

    @Test
    void replacesAnEmptyFolderAndThenItsOwnPackEvenIfThatIsReadOnly() throws Exception {
        Path output = Files.createDirectory(parent.resolve("out"));
        pack(output, "first.jar");
        output.toFile().setWritable(false);

        pack(output, "second.jar");

        assertThat(output.toFile().list()).containsExactlyInAnyOrder("second.jar", Checksums.FILE);
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @Test
    void writesThroughALinkAndKeepsIt() throws Exception {
        Path real = Files.createDirectory(parent.resolve("real"));
        Path link = Files.createSymbolicLink(parent.resolve("link"), real);

        pack(link, "first.jar");

        assertThat(link).isSymbolicLink();
        assertThat(real.resolve("first.jar")).exists();
    }

    @Test
    void refusesAFileAndAFolderThatItDidNotMake() throws IOException {
        Path notes =
                Files.writeString(Files.createDirectory(parent.resolve("mine")).resolve("notes"), "Mine");

        assertThatThrownBy(() -> pack(notes, "a.jar")).hasMessageContaining("is not a folder");
        assertThatThrownBy(() -> pack(parent.resolve("mine"), "a.jar"))
                .hasMessageContaining("was not made by orrery pack");
        assertThat(notes).hasContent("Mine");
        assertThat(parent.toFile().list()).containsExactly("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"first.jar", "events.log"})
    void refusesAPackInWhichAFileWasChangedOrAdded(String name) throws Exception {
        Path output = parent.resolve("out");
        pack(output, "first.jar");
        Files.writeString(output.resolve(name), "Mine");

        assertThatThrownBy(() -> pack(output, "second.jar")).hasMessageContaining(name + " in it was added or changed");
        assertThat(output.resolve(name)).hasContent("Mine");
    }

    @Test
    void refusesAFolderThatWasFilledWhileItPacked() throws Exception {
        Path output = parent.resolve("out");
        try (Destination destination = new Destination(output)) {
            Path pack = Files.createDirectory(destination.scratch("pack"));
            Files.writeString(Files.createDirectory(output).resolve("notes"), "Mine");

            assertThatThrownBy(() -> destination.receive(pack)).isInstanceOf(PackException.class);
        }
        assertThat(output.resolve("notes")).hasContent("Mine");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    private static void pack(Path output, String file) throws PackException, IOException {
        try (Destination destination = new Destination(output)) {
            Path pack = Files.createDirectory(destination.scratch("pack"));
            Files.writeString(pack.resolve(file), file);
            destination.receive(pack);
        }
    }
}
