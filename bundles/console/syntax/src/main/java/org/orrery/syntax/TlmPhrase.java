package org.orrery.syntax;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tlm", description = "Print the latest telemetry, with units and limit levels.")
final class TlmPhrase implements Phrase {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A channel, or an instance. Default: every channel.")
    @Nullable
    String name;

    @Option(
            names = "--json",
            description = "Print one object a line, with name, time and value, for each channel that has been written.")
    boolean json;

    @Override
    public Request request(Path folder) {
        Request request = name == null ? Request.of(Request.TLM) : Request.of(Request.TLM, name);
        return request.with(Request.JSON, json);
    }
}
