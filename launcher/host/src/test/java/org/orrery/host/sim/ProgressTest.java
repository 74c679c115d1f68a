package org.orrery.host.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private long nanos;

    @Test
    void appearsAfterASecondAndLeavesNothingBehind() {
        Progress progress = progress(true);

        progress.show(Duration.ofMinutes(1));
        assertThat(screen.size()).isZero();
        nanos = 2_000_000_000;
        progress.show(Duration.ofHours(6));
        progress.show(Duration.ofHours(7));
        progress.wipe();

        String line = "Simulated 6:00:00 of 24:00:00 (25%) at 10,800x";
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .isEqualTo("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
    }

    @Test
    void comesBackAtOnceAfterAnEvent() {
        Progress progress = progress(true);
        nanos = 2_000_000_000;
        progress.show(Duration.ofHours(6));

        progress.wipe();
        progress.show(Duration.ofHours(12));

        assertThat(screen.toString(StandardCharsets.UTF_8)).endsWith("(50%) at 21,600x");
    }

    @Test
    void keepsOutOfALog() {
        Progress progress = progress(false);

        nanos = 2_000_000_000;
        progress.show(Duration.ofHours(6));
        progress.wipe();

        assertThat(screen.size()).isZero();
    }

    private Progress progress(boolean terminal) {
        return new Progress(
                new PrintStream(screen, true, StandardCharsets.UTF_8),
                terminal,
                Optional.of(Duration.ofDays(1)),
                () -> nanos);
    }
}
