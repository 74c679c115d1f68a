package org.orrery.host.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.launch.SystemEvent;

/** Picks out the events that fail a simulation. */
final class Verdict {
    private static final int SHOWN = 5;

    private final List<String> first = new ArrayList<>();
    private Optional<Scenario.Start> sequence = Optional.empty();
    private boolean sequenceHasEnded;
    private long count;
    private long missed;
    private boolean loggerWasRestarted;

    void expectEndOf(Scenario.Start start) {
        sequence = Optional.of(start);
    }

    boolean sequenceHasEnded() {
        return sequenceHasEnded;
    }

    void missed(long events) {
        missed += events;
    }

    void loggerWasRestarted() {
        loggerWasRestarted = true;
    }

    void take(SystemEvent event) {
        boolean completed = ends(event, "Sequence_Completed");
        boolean cancelled = ends(event, "Sequence_Cancelled");
        sequenceHasEnded |= completed || cancelled || ends(event, "Sequence_Failed");
        boolean fails = cancelled
                || event.name().endsWith(".Sequence_Failed")
                || event.severity() == SystemEvent.Severity.FATAL;
        if (fails && ++count <= SHOWN) {
            first.add("Failed: " + event);
        }
    }

    List<String> failures() {
        List<String> lines = new ArrayList<>(first);
        if (count > SHOWN) {
            lines.add("And " + (count - SHOWN) + " more like these.");
        }
        if (missed > 0) {
            lines.add(missed
                    + " events came too fast to be read, and any may have been a failure. Raise logger.history.");
        }
        if (loggerWasRestarted) {
            lines.add("The logger was restarted, which loses its last events, and any may have been a failure.");
        }
        return lines;
    }

    private boolean ends(SystemEvent event, String name) {
        return sequence.filter(start -> event.name().equals(start.sequencer() + "." + name)
                        && start.path().equals(event.arguments().get("Path")))
                .isPresent();
    }
}
