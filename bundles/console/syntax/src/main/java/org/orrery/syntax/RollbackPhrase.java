package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "rollback", description = "Return to the confirmed bundles, and carry the state back.")
final class RollbackPhrase implements Phrase {
    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        return Request.of(Request.ROLLBACK).with(Request.JSON, json);
    }
}
