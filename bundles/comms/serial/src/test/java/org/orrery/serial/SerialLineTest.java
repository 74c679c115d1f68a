package org.orrery.serial;

import static java.nio.file.attribute.PosixFilePermissions.fromString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assumptions.assumeThat;

import org.junit.jupiter.api.Test;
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
    void namesTheGroupThatMayUseAPortUnlessItIsTheAdministrators() {
        assertThat(Obstacle.access("dialout", fromString("rw-rw----")))
                .startsWith("Add the user to the group dialout,");
        assertThat(Obstacle.access("tty", fromString("rw--w----"))).isEqualTo("Let the user read and write it");
        assertThat(Obstacle.access("root", fromString("rw-rw----"))).isEqualTo("Let the user read and write it");
    }

    @Test
    void namesTheUserToWhomAPortIsNotPermitted() {
        assumeThat(Library.IS_WINDOWS).isFalse();

        assertThat(Obstacle.of(EACCES).at(SerialLine.of("no-port", 9600)))
                .hasMessageContaining("no-port is not permitted to the user " + System.getProperty("user.name"));
    }
}
