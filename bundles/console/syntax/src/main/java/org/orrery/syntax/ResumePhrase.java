package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;

@Command(name = "resume", description = "Let a paused simulation go on.")
final class ResumePhrase implements Phrase {

    @Override
    public Request request(Path folder) {
        return Request.of(Request.RESUME);
    }
}
