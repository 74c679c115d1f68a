package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "events", description = "Print the recent events, oldest first.")
final class EventsPhrase implements Phrase {
    @Option(
            names = {"-f", "--follow"},
            description =
                    "Go on printing events until the system stops. Any that are missed are counted on standard error.")
    boolean follow;

    @Option(names = "--json", description = "Print one object a line, with name, time, severity, text and args.")
    boolean json;

    @Override
    public Request request(Path folder) {
        return Request.of(Request.EVENTS).with(Request.FOLLOW, follow).with(Request.JSON, json);
    }
}
