package org.orrery.control.verbs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.launch.RecordingException;
import org.orrery.launch.RecordingState;
import org.orrery.launch.Recordings;

/** Starts or stops a recording for replay, or tells of it. */
final class RecordVerb implements Verb {
    private final SystemAccess access;

    RecordVerb(SystemAccess access) {
        this.access = access;
    }

    @Override
    public int run(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        Recordings recordings = access.system().recordings();
        Optional<RecordingState> state = request.arguments().isEmpty() && !request.isSet(Request.END)
                ? recordings.latest()
                : Optional.of(await(recordings, request, terminal));
        terminal.print(
                request.isSet(Request.JSON)
                        ? json(state).toLine()
                        : state.map(known -> text(known, request.prefix())).orElse("Nothing is being recorded.\n"));
        return ExitCode.DONE;
    }

    private static RecordingState await(Recordings recordings, Request request, Terminal terminal)
            throws RefusedException, IOException, InterruptedException {
        try {
            return Patiently.call(() -> change(recordings, request), terminal, "");
        } catch (ExecutionException e) {
            throw new RefusedException("The system failed to carry out record: " + e.getCause());
        }
    }

    private static RecordingState change(Recordings recordings, Request request) throws RefusedException {
        try {
            return request.isSet(Request.END)
                    ? recordings.stop()
                    : recordings.start(
                            request.arguments(),
                            Path.of(request.options().getOrDefault(Request.OUTPUT, "")),
                            Optional.ofNullable(request.options().get(Request.LIMIT))
                                    .map(Long::valueOf)
                                    .orElse(Recordings.DEFAULT_LIMIT_BYTES));
        } catch (RecordingException e) {
            String cause = String.valueOf(e.getMessage());
            throw new RefusedException((request.isSet(Request.END) ? "Cannot stop: " : "Not recording: ")
                    + cause
                    + (cause.endsWith(".") || cause.endsWith("?") ? "" : "."));
        }
    }

    private static String text(RecordingState state, String prefix) {
        String what = String.join(", ", state.instances()) + " to " + state.file() + ": " + size(state.bytes());
        String left = state.left().entrySet().stream()
                .filter(track -> !state.ending().orElse("").contains(track.getValue()))
                .map(track -> "The track of " + track.getKey() + " has ended: " + track.getValue() + ".\n")
                .collect(joining());
        return state.ending()
                .map(why -> "Recorded " + what + ". It ended because " + why + ".\n" + left)
                .orElse("Recording " + what + " of at most " + size(state.limitBytes()) + ".\n" + left + "End it with "
                        + prefix + "record --stop.\n");
    }

    private static JsonObject json(Optional<RecordingState> latest) {
        JsonObject json = new JsonObject()
                .with(
                        "recording",
                        latest.filter(state -> state.ending().isEmpty()).isPresent());
        latest.ifPresent(state -> {
            json.with("file", state.file().toString())
                    .with("bytes", state.bytes())
                    .with("limitBytes", state.limitBytes())
                    .with("instances", state.instances())
                    .with("left", state.left());
            state.ending().ifPresent(why -> json.with("end", why));
        });
        return json;
    }

    private static String size(long bytes) {
        boolean isLarge = bytes >= 1_000_000;
        return BigDecimal.valueOf(bytes / (isLarge ? 100_000 : 100), 1)
                        .stripTrailingZeros()
                        .toPlainString()
                + (isLarge ? " MB" : " kB");
    }
}
