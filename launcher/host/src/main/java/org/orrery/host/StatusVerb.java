package org.orrery.host;

import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = {
            "Print the state, queue and faults of each instance.",
            "Services that an output is wired to, and that are missing, are listed below."
        })
final class StatusVerb implements Verb {
    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        return new Remote(program).call(Request.of(Request.STATUS).with(Request.JSON, json));
    }
}
