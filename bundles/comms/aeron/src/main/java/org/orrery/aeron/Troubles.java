package org.orrery.aeron;

import io.aeron.exceptions.AeronEvent;
import io.aeron.exceptions.TimeoutException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentTerminationException;

/** Passes on the first of each of Aeron's errors. One that only says that a process was away is left to the link, which reports that. */
final class Troubles implements ErrorHandler {
    private static final int MOST = 100;

    private final Consumer<String> warnings;
    private final Set<String> told = new HashSet<>();

    Troubles(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    @Override
    public synchronized void onError(Throwable error) {
        boolean expected = error instanceof TimeoutException
                || error instanceof AgentTerminationException
                || error instanceof AeronEvent;
        String line = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
        if (!expected && told.size() < MOST && told.add(line.replaceAll("\\d+", ""))) {
            warnings.accept("Aeron: " + line);
        }
    }
}
