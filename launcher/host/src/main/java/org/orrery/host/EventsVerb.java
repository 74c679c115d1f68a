package org.orrery.host;

import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "events", description = "Print the recent events, oldest first.")
final class EventsVerb implements Verb {
    @Option(
            names = {"-f", "--follow"},
            description =
                    "Go on printing events until the system stops. Any that are missed are counted on standard error.")
    boolean follow;

    @Option(names = "--json", description = "Print one object a line, with name, time, severity, text and args.")
    boolean json;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        return new Remote(program)
                .call(Request.of(Request.EVENTS).with(Request.FOLLOW, follow).with(Request.JSON, json));
    }
}
