package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = {
            "Print the state, queue, faults and version of each instance.",
            "Services that an output is wired to, and that are missing, are listed below."
        })
final class StatusPhrase implements Phrase {
    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        return Request.of(Request.STATUS).with(Request.JSON, json);
    }
}
