package org.orrery.itests.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.orrery.runtime.sim.SimPlatform;

/** What a run has done, across its boots: a hash of all its traffic, its counts, its last lines, and the first broken rule. */
final class Logbook {
    private static final int LINES_KEPT = 30;
    private static final long FNV_PRIME = 0x100_0000_01B3L;

    private final Map<Occurrence, Long> counts = new EnumMap<>(Occurrence.class);
    private final Deque<String> lines = new ArrayDeque<>();
    private final Consumer<String> listener;
    private SimPlatform platform;
    private long earlierSteps;
    private long trace;
    private String violation;

    /** The listener is told each line. */
    Logbook(Consumer<String> listener) {
        this.listener = listener;
    }

    void powerOn(SimPlatform fresh) {
        platform = fresh;
    }

    /** From here to the next boot nothing counts: steps that were blocked are unwound, and may say anything. */
    void powerOff() {
        earlierSteps = steps();
        platform = null;
    }

    boolean isPowered() {
        return platform != null;
    }

    long steps() {
        return earlierSteps + (isPowered() ? platform.steps() : 0);
    }

    void trace(long what) {
        if (isPowered()) {
            trace = Long.rotateLeft((trace ^ what ^ platform.nanoTime()) * FNV_PRIME, 29);
        }
    }

    long trace() {
        return trace;
    }

    void note(String text) {
        if (isPowered() && violation == null) {
            String line = "step " + steps() + ", " + platform.nanoTime() / 1000 + " us: " + text;
            listener.accept(line);
            lines.add(line);
            if (lines.size() > LINES_KEPT) {
                lines.remove();
            }
        }
    }

    List<String> lastLines() {
        return List.copyOf(lines);
    }

    void count(Occurrence occurrence) {
        if (isPowered()) {
            counts.merge(occurrence, 1L, Long::sum);
        }
    }

    Map<Occurrence, Long> counts() {
        return counts;
    }

    /** Only keeps it, since the runtime would catch a throw from within a handler. The step's end throws it. */
    void violated(String check, String how) {
        if (isPowered() && violation == null) {
            violation = check + ": " + how + " (step " + steps() + ")";
        }
    }

    void foundAfterwards(String check, String how) {
        if (violation == null) {
            violation = check + ": " + how;
        }
    }

    Optional<String> violation() {
        return Optional.ofNullable(violation);
    }
}
