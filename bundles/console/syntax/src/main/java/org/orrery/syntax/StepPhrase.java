package org.orrery.syntax;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "step", description = "Move a simulation on at once, and leave it paused.")
final class StepPhrase implements Phrase {
    @Parameters(
            arity = "0..1",
            paramLabel = "TIME",
            converter = TimeWithUnit.class,
            description = "How far, such as 10min. Default: to the next moment at which anything is due.")
    @Nullable
    String time;

    @Override
    public Request request(Path folder) {
        return time == null ? Request.of(Request.STEP) : Request.of(Request.STEP, time);
    }
}
