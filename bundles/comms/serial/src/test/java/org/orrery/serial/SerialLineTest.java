package org.orrery.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.serial.SerialLine.Flow;
import org.orrery.serial.SerialLine.Parity;

/** What needs no port. The rest is tested on pseudo-terminals, in itests/serial. */
class SerialLineTest {
    private static final int EACCES = 13;

    @Test
    void refusesSettingsThatNoLineHas() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SerialLine.of(" ", 9600))
                .withMessageContaining("no name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SerialLine.of("x", 0))
                .withMessageContaining("0 baud");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SerialLine("x", 9600, 9, Parity.NONE, 1, Flow.NONE))
                .withMessageContaining("Give 5 to 8");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SerialLine("x", 9600, 8, Parity.NONE, 3, Flow.NONE))
                .withMessageContaining("Give 1 or 2");
    }

    @Test
    void countsEveryBitOfACharacterInItsSpeed() {
        assertThat(SerialLine.of("x", 9600).bytesPerSecond()).isEqualTo(960);
        assertThat(new SerialLine("x", 9600, 8, Parity.EVEN, 2, Flow.NONE).bytesPerSecond())
                .isEqualTo(800);
    }

    @Test
    void namesTheGroupThatMayUseAPortIfThereIsOne(@TempDir Path folder) throws IOException {
        assumeThat(Library.IS_WINDOWS).isFalse();
        Path node = Files.createFile(folder.resolve("port"));
        SerialLine line = SerialLine.of(node.toString(), 9600);
        String group =
                Files.readAttributes(node, PosixFileAttributes.class).group().getName();

        Files.setPosixFilePermissions(node, PosixFilePermissions.fromString("rw-rw----"));
        assertThat(Obstacle.of(EACCES).at(line)).hasMessageContaining("Add the user to the group " + group + ",");

        Files.setPosixFilePermissions(node, PosixFilePermissions.fromString("rw--w----"));
        assertThat(Obstacle.of(EACCES).at(line)).hasMessageEndingWith("Let the user read and write it");
    }
}
