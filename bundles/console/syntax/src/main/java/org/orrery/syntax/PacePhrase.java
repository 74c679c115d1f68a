package org.orrery.syntax;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "pace", description = "Set or show how fast a simulation runs.")
final class PacePhrase implements Phrase {
    @Parameters(
            arity = "0..1",
            paramLabel = "RATIO",
            converter = Ratio.class,
            description = "So many times real time, such as 10x or 0.5x.")
    @Nullable
    Double ratio;

    @Override
    public Request request(Path folder) {
        return ratio == null ? Request.of(Request.PACE) : Request.of(Request.PACE, ratio.toString());
    }
}
