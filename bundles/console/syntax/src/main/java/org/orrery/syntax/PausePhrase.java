package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;

@Command(name = "pause", description = "Stop the clock of a simulation. Commands still work.")
final class PausePhrase implements Phrase {

    @Override
    public Request request(Path folder) {
        return Request.of(Request.PAUSE);
    }
}
