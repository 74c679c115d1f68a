package org.orrery.host.pack;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkerTest {
    @TempDir
    Path jdk;

    @Test
    void saysThatAJreCannotPack() {
        assertThatThrownBy(() -> Linker.of(jdk, 17, Optional.empty())).hasMessageContaining("is only a JRE");
    }

    @Test
    void saysWhichJmodsAreMissing() throws IOException {
        Files.createFile(Files.createDirectory(jdk.resolve("bin")).resolve("jlink"));

        assertThatThrownBy(() -> Linker.of(jdk, 17, Optional.empty())).hasMessageContaining("has no jmods");
        assertThatThrownBy(() -> Linker.of(jdk, 25, Optional.of(jdk.resolve("arm"))))
                .hasMessageContaining("no java.base.jmod in " + jdk.resolve("arm"));
    }
}
