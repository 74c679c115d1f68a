package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;

@Command(name = "stop", description = "Stop the system in order, and wait until it has gone.")
final class StopPhrase implements Phrase {
    @Override
    public Request request(Path folder) {
        return Request.of(Request.STOP);
    }
}
