package org.orrery.rig;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.launch.Simulation;
import org.orrery.launch.SystemEvent;

/** One run of the system under test, from its start to the verdict on what it logged. */
final class Run {

    private static final long LOOK_MILLIS = 5;
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private final EmbeddedSystem system;
    private final Journal journal = new Journal();

    Run(EmbeddedSystem system) {
        this.system = system;
        try {
            // The journal keeps up while the test is busy, as the logger's history is short.
            system.listen(event -> catchUp());
        } catch (RuntimeException e) {
            system.close();
            throw e;
        }
    }

    EmbeddedSystem system() {
        return system;
    }

    /** With every event that has been raised so far. */
    Journal settledJournal() {
        try {
            system.operations().awaitQueues(SETTLING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException stopped) {
            // Then there are no more.
        }
        return catchUp();
    }

    Journal catchUp() {
        try {
            journal.catchUp(system.operations());
        } catch (IllegalStateException loggerStopped) {
            // What was read before is all that can be known.
        }
        return journal;
    }

    /** Looks until there is something, and fails with {@code otherwise} if the patience runs out first. */
    <T> T await(Duration patience, Supplier<Optional<T>> look, Supplier<String> otherwise) {
        Optional<Simulation> simulation = system.simulation();
        if (simulation.isPresent()) {
            Queue<T> found = new ConcurrentLinkedQueue<>();
            BooleanSupplier isFound = () -> look.get().map(found::add).isPresent();
            if (isFound.getAsBoolean() || simulation.get().runUntil(isFound, patience)) {
                return found.remove();
            }
            throw failure(otherwise.get());
        }
        long start = System.nanoTime();
        while (true) {
            boolean lastLook = System.nanoTime() - start > patience.toNanos();
            Optional<T> found = look.get();
            if (found.isPresent()) {
                return found.get();
            } else if (lastLook) {
                throw failure(otherwise.get());
            }
            try {
                Thread.sleep(LOOK_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw failure("The test was interrupted. " + otherwise.get());
            }
        }
    }

    AssertionError failure(String message) {
        return new Failure(message + "\n" + circumstances());
    }

    /** Adds the recent events to a failure that is not a rig's own. */
    void annotate(Throwable thrown) {
        if (!(thrown instanceof Failure)) {
            AssertionError note = new AssertionError(circumstances());
            note.setStackTrace(new StackTraceElement[0]);
            thrown.addSuppressed(note);
        }
    }

    /** Stops the system, and fails if it had a fault that the test did not await. */
    void end() {
        try (system) {
            List<SystemEvent> faults = settledJournal().faults();
            if (!faults.isEmpty()) {
                throw failure(faults.stream()
                        .map(fault -> "\n  " + fault)
                        .collect(joining(
                                "",
                                "The system had a fault. If the test means it to, await its event.",
                                stackTraces())));
            }
        }
    }

    private String circumstances() {
        return system.simulation()
                        .map(it -> "Simulated with seed " + it.seed() + ", for "
                                + it.elapsed().toMillis() / 1e3 + " s.\n")
                        .orElse("")
                + settledJournal().recent();
    }

    /** The state directory goes with the system, so what it has to say is said here. */
    private String stackTraces() {
        try (Stream<String> lines = Files.lines(system.state().resolve("faults.log"))) {
            return lines.limit(40).map(line -> "\n    " + line).collect(joining());
        } catch (IOException | UncheckedIOException noHandlerThrew) {
            return "";
        }
    }

    /** One whose message has the recent events. */
    private static final class Failure extends AssertionError {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }
}
