package org.orrery.host.sim;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.orrery.launch.Operations;
import org.orrery.launch.SystemEvent;

/** Reads each event of the logger's history once, and tells the verdict of those that it may have lost. */
final class EventTrail {
    private final LongFunction<Operations.Events> history;
    private final Verdict verdict;
    private Optional<SystemEvent> last = Optional.empty();
    private long position;

    EventTrail(LongFunction<Operations.Events> history, Verdict verdict) {
        this.history = history;
        this.verdict = verdict;
    }

    /** The next few events, or none if there are no more for now. */
    List<SystemEvent> next() {
        Operations.Events batch;
        try {
            batch = history.apply(position);
            if (!batch.events().isEmpty() && isOfANewLogger(batch)) {
                batch = history.apply(0);
                verdict.loggerWasRestarted();
            }
        } catch (IllegalStateException loggerIsRestarting) {
            return List.of();
        }
        List<SystemEvent> events = batch.events();
        if (!events.isEmpty()) {
            position = batch.next();
            last = Optional.of(events.get(events.size() - 1));
            verdict.missed(batch.missed());
        }
        return events;
    }

    /** A new logger counts from 0, and may have passed the position already. Then another event has the last one's number. */
    private boolean isOfANewLogger(Operations.Events batch) {
        return batch.next() - batch.events().size() - batch.missed() != position
                || last.filter(this::hasBeenReplaced).isPresent();
    }

    private boolean hasBeenReplaced(SystemEvent read) {
        Operations.Events again = history.apply(position - 1);
        return again.missed() == 0
                && again.events().stream()
                        .limit(1)
                        .noneMatch(event ->
                                event.time().equals(read.time()) && event.name().equals(read.name()));
    }
}
