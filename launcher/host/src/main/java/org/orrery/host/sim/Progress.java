package org.orrery.host.sim;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;

/** One line on a terminal that tells how far a long run has come, and is wiped before anything else is printed. */
public final class Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long REDRAW_NANOS = 250_000_000;

    private final PrintStream terminal;
    private final boolean wanted;
    private final Optional<Duration> length;
    private final LongSupplier realNanos;
    private final long startNanos;

    private long nextNanos;
    private int width;

    public Progress(PrintStream terminal, boolean wanted, Optional<Duration> length) {
        this(terminal, wanted, length, System::nanoTime);
    }

    Progress(PrintStream terminal, boolean wanted, Optional<Duration> length, LongSupplier realNanos) {
        this.terminal = terminal;
        this.wanted = wanted;
        this.length = length;
        this.realNanos = realNanos;
        startNanos = realNanos.getAsLong();
        nextNanos = startNanos + QUIET_NANOS;
    }

    /** Hours, minutes and seconds. */
    static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    void show(Duration elapsed) {
        if (!wanted || realNanos.getAsLong() - nextNanos < 0) {
            return;
        }
        long now = realNanos.getAsLong();
        nextNanos = now + REDRAW_NANOS;
        String line = "Simulated " + clock(elapsed)
                + length.map(all ->
                                " of " + clock(all) + " (" + (int) (100.0 * elapsed.toNanos() / all.toNanos()) + "%)")
                        .orElse("")
                + String.format(Locale.ROOT, " at %,dx", elapsed.toNanos() / (now - startNanos));
        terminal.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        terminal.flush();
        width = line.length();
    }

    void wipe() {
        if (width > 0) {
            terminal.print("\r" + " ".repeat(width) + "\r");
            terminal.flush();
            width = 0;
            nextNanos = realNanos.getAsLong();
        }
    }
}
