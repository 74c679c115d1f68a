package org.orrery.host.sim;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.orrery.launch.Operations;
import org.orrery.launch.Outcome;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Simulation;
import org.orrery.launch.SystemEvent;

/** Lets a simulation run its course, prints its events on the way, and says what went wrong in it. */
public final class Conductor {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration FOR_EVER = ChronoUnit.FOREVER.getDuration();

    /** A sequence with no {@code --duration} may wait for what never comes, and a run in CI has to end. */
    private static final Duration LONGEST_SEQUENCE = Duration.ofDays(7);

    private final RunningSystem system;
    private final Simulation simulation;
    private final Operations operations;
    private final PrintStream out;
    private final boolean json;
    private final Progress progress;
    private final ChannelLog channels;
    private final Verdict verdict = new Verdict();
    private final EventTrail events;

    private Optional<Scenario.Start> sequence = Optional.empty();
    private CompletableFuture<Outcome> started = CompletableFuture.completedFuture(Outcome.SUCCESS);
    private boolean outputFailed;
    private volatile boolean stopRequested;

    public Conductor(
            RunningSystem system,
            Operations operations,
            PrintStream out,
            boolean json,
            Progress progress,
            ChannelLog channels) {
        this.system = system;
        simulation = system.simulation().orElseThrow();
        this.operations = operations;
        this.out = out;
        this.json = json;
        this.progress = progress;
        this.channels = channels;
        events = new EventTrail(operations::events, verdict);
    }

    /** Puts the files in place, and asks for the sequence. No time passes. */
    public void begin(Scenario scenario) throws SimException {
        for (Map.Entry<String, byte[]> file : scenario.files().entrySet()) {
            try {
                simulation.writeFile(file.getKey(), file.getValue());
            } catch (IOException e) {
                throw new SimException("Cannot give the system " + file.getKey() + ": " + e.getMessage() + ".");
            }
        }
        sequence = scenario.start();
        sequence.ifPresent(start -> {
            verdict.expectEndOf(start);
            started = operations
                    .send(start.sequencer() + ".Run", List.of(start.path()), PATIENCE)
                    .toCompletableFuture();
        });
    }

    /**
     * Runs for the length, or until it is told to stop. With no length, all but a rehearsal end with their sequence.
     *
     * @return a line for each reason why the run has failed
     */
    public List<String> run(Optional<Duration> length, boolean rehearsal) throws SimException, IOException {
        watchForStop();
        boolean endsWithSequence = length.isEmpty() && !rehearsal;
        Duration limit = length.orElse(rehearsal ? FOR_EVER : LONGEST_SEQUENCE);
        try {
            simulation.runUntil(
                    () -> {
                        look();
                        return stopRequested || outputFailed || (endsWithSequence && sequenceIsOver());
                    },
                    limit.compareTo(simulation.elapsed()) > 0 ? limit.minus(simulation.elapsed()) : Duration.ZERO);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IllegalStateException e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            throw new SimException(trace.toString().strip());
        } finally {
            progress.wipe();
        }
        return failures(rehearsal);
    }

    private List<String> failures(boolean rehearsal) {
        List<String> failures = new ArrayList<>(verdict.failures());
        Outcome outcome = started.getNow(Outcome.SUCCESS);
        String when = " after " + Progress.clock(simulation.elapsed()) + ".";
        if (outputFailed) {
            failures.add("Standard output did not take the events" + when);
        } else if (stopRequested && !rehearsal) {
            failures.add("The simulation was stopped" + when);
        } else if (outcome != Outcome.SUCCESS) {
            failures.add("The sequence did not start: Run ended with " + outcome + ".");
        } else if (sequence.isPresent() && !stopRequested && !verdict.sequenceHasEnded()) {
            failures.add("The sequence had not ended" + when + " Give a longer --duration.");
        }
        if (!failures.isEmpty()) {
            failures.add("The seed was " + simulation.seed() + ".");
        }
        return failures;
    }

    private boolean sequenceIsOver() {
        return verdict.sequenceHasEnded() || started.getNow(Outcome.SUCCESS) != Outcome.SUCCESS;
    }

    private void look() {
        Duration elapsed = simulation.elapsed();
        printEvents();
        try {
            channels.look(elapsed.toNanos());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        progress.show(elapsed);
    }

    private void printEvents() {
        for (List<SystemEvent> batch = events.next(); !batch.isEmpty(); batch = events.next()) {
            StringBuilder lines = new StringBuilder();
            for (SystemEvent event : batch) {
                verdict.take(event);
                lines.append(json ? event.json() : event.toString()).append('\n');
            }
            progress.wipe();
            out.print(lines);
            outputFailed |= out.checkError();
        }
    }

    private void watchForStop() {
        Thread watcher = new Thread(
                () -> {
                    try {
                        system.awaitStopRequest();
                        stopRequested = true;
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "orrery-stop-request");
        watcher.setDaemon(true);
        watcher.start();
    }
}
