package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "confirm", description = "Keep the bundles that are on trial, for every later start too.")
final class ConfirmPhrase implements Phrase {
    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        return Request.of(Request.CONFIRM).with(Request.JSON, json);
    }
}
