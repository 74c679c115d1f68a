package org.orrery.rig;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.orrery.launch.Operations;
import org.orrery.launch.SystemEvent;

/** The events of a system under test, and which of them the test has awaited. Any thread may call it. */
final class Journal {

    private static final int SHOWN = 20;
    private static final int KEPT = 100_000;
    private static final String HANDLER_FAILED = ".Handler_Failed";

    private final Deque<SystemEvent> all = new ArrayDeque<>();
    private final Set<SystemEvent> awaited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Apart, so that no number of later events can push one out. */
    private final List<SystemEvent> faults = new ArrayList<>();

    private volatile long position;
    private long missed;

    /** Reads what has been logged since the last call, or in a storm as much of it as is kept. */
    void catchUp(Operations operations) {
        for (int read = 0; read < KEPT; ) {
            // A read may wait for the logger, and a simulation cannot wait inside a monitor.
            long from = position;
            Operations.Events batch = operations.events(from);
            addUnlessOvertaken(from, batch);
            if (batch.events().isEmpty()) {
                return;
            }
            read += batch.events().size();
        }
    }

    /** The earliest event that fits, and that no earlier call has given. */
    synchronized Optional<SystemEvent> take(Predicate<SystemEvent> wanted) {
        Optional<SystemEvent> found = all.stream()
                .filter(event -> !awaited.contains(event) && wanted.test(event))
                .findFirst();
        found.ifPresent(event -> {
            awaited.add(event);
            faults.removeIf(fault -> awaited.contains(fault));
        });
        return found;
    }

    synchronized List<SystemEvent> events() {
        return List.copyOf(all);
    }

    /** The FATAL events, and those of handlers that threw, that the test has not awaited. */
    synchronized List<SystemEvent> faults() {
        return List.copyOf(faults);
    }

    /** The lines with which a failure ends. */
    synchronized String recent() {
        String lost = missed == 0
                ? ""
                : "\n" + missed + " events came too fast to be read. Raise the setting logger.history.";
        if (all.isEmpty()) {
            return "There have been no events." + lost;
        }
        return all.stream()
                        .skip(Math.max(0, all.size() - SHOWN))
                        .map(event -> "\n  " + event)
                        .collect(joining("", "Recent events:", ""))
                + lost;
    }

    private synchronized void addUnlessOvertaken(long from, Operations.Events batch) {
        if (from == position) {
            position = batch.next();
            missed += batch.missed();
            batch.events().forEach(this::add);
        }
    }

    private void add(SystemEvent event) {
        if (all.size() == KEPT) {
            awaited.remove(all.removeFirst());
        }
        all.addLast(event);
        if (faults.size() < SHOWN
                && (event.severity() == SystemEvent.Severity.FATAL
                        || event.name().endsWith(HANDLER_FAILED))) {
            faults.add(event);
        }
    }
}
