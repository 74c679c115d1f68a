package org.orrery.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.orrery.control.wire.ControlClient;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;

/** A request that a real client is putting over a real socket, on a thread of its own. */
final class Call {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final PrintStream outStream = new PrintStream(out, true, UTF_8);
    private final CompletableFuture<Integer> exit;

    Call(Path state, Request request) {
        exit = CompletableFuture.supplyAsync(() -> run(state, request), task -> new Thread(task).start());
    }

    /** Waits for the end of the reply. */
    int exitCode() {
        return exit.orTimeout(30, TimeUnit.SECONDS).join();
    }

    Call ended() {
        exitCode();
        return this;
    }

    String out() {
        return out.toString(UTF_8);
    }

    String err() {
        return err.toString(UTF_8);
    }

    void closePipe() {
        outStream.close();
    }

    private int run(Path state, Request request) {
        try {
            return new ControlClient(state, Duration.ofSeconds(30))
                    .call(request, outStream, new PrintStream(err, true, UTF_8))
                    .orElse(ExitCode.NO_SYSTEM);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
