package org.orrery.host;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.orrery.control.wire.ControlClient;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

/** The system that runs in the state directory, as the verbs that talk to it see it. */
final class Remote {
    /** How long a system may take to open its channel, to answer at all, or to go. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final long RETRY_MILLIS = 20;

    private final Orrery program;
    private final StateDirectory state;

    Remote(Orrery program) {
        this.program = program;
        state = program.stateDirectory();
    }

    /** Puts a request to the system, prints its reply, and gives its {@link ExitCode}. */
    int put(Request request) throws Failure, InterruptedException {
        int exitCode = call(request.with(Request.PREFIX, program.prefix()), program.out(), program.err());
        if (exitCode == ExitCode.DONE && request.verb().equals(Request.STOP)) {
            awaitEnd();
            program.out().println("Stopped.");
        }
        return exitCode;
    }

    /** Gives the whole of a reply, and prints none of it. */
    String fetch(Request request) throws Failure, InterruptedException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = call(
                request,
                new PrintStream(out, false, StandardCharsets.UTF_8),
                new PrintStream(err, false, StandardCharsets.UTF_8));
        if (exitCode != ExitCode.DONE) {
            throw new Failure(exitCode, err.toString(StandardCharsets.UTF_8).strip());
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    boolean answers() throws Failure {
        return tryCall(Request.of(Request.PING), program.out(), program.err()).isPresent();
    }

    /** Waits for a system that is still starting. */
    private int call(Request request, PrintStream out, PrintStream err) throws Failure, InterruptedException {
        long start = System.nanoTime();
        OptionalInt exitCode = tryCall(request, out, err);
        while (exitCode.isEmpty()) {
            if (state.holder().isEmpty()) {
                throw new Failure(ExitCode.NO_SYSTEM, "No system is running in " + state + ". " + cureForNoSystem());
            }
            pause(start, "does not answer on a control channel. Its assembly may lack the core feature");
            exitCode = tryCall(request, out, err);
        }
        return exitCode.getAsInt();
    }

    private String cureForNoSystem() {
        Optional<StateDirectory> above = program.namedState().isPresent() ? Optional.empty() : state.runningAbove();
        return above.map(other -> "One is running in " + other + ". Change to "
                        + other.path().getParent() + ", or name that state directory with --state.")
                .orElse("Start one with " + program.prefix() + "run, or name its state directory with --state.");
    }

    /** Gives nothing if no system is listening. */
    private OptionalInt tryCall(Request request, PrintStream out, PrintStream err) throws Failure {
        try {
            return new ControlClient(state.path(), PATIENCE).call(request, out, err);
        } catch (AccessDeniedException e) {
            throw new Failure(
                    "The state directory " + state + " is another user's, and only they can reach its system.");
        } catch (IOException e) {
            throw new Failure(Failure.reason(e));
        }
    }

    /** Returns once the system has gone, so that another can start in its place. */
    private void awaitEnd() throws Failure, InterruptedException {
        long start = System.nanoTime();
        Optional<String> holder = state.holder();
        while (holder.isPresent() && state.holder().equals(holder)) {
            pause(start, "has not stopped");
        }
    }

    private void pause(long start, String otherwise) throws Failure, InterruptedException {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
            throw new Failure("The system in " + state
                    + state.holder().map(it -> " (" + it + ") ").orElse(" ") + otherwise + ".");
        }
        Thread.sleep(RETRY_MILLIS);
    }
}
