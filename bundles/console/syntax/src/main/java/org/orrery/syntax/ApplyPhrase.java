package org.orrery.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "apply",
        description = {
            "Make the running system what an assembly describes.",
            "All of it is applied, or none. What does not change is not paused."
        })
final class ApplyPhrase implements Phrase {
    @Parameters(paramLabel = "ASSEMBLY", description = "The assembly's YAML file.")
    Path assembly = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes the assembly, after the --set options that the system has already. May be repeated.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--reset", description = "Drop the --set options of run and of every earlier apply.")
    boolean reset;

    @Option(names = "--dry-run", description = "Print what would change, and change nothing.")
    boolean dryRun;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        List<String> words = new ArrayList<>(overrides);
        words.add(0, folder.resolve(assembly).toString());
        return new Request(Request.APPLY, Map.of(), words)
                .with(Request.RESET, reset)
                .with(Request.DRY_RUN, dryRun)
                .with(Request.JSON, json);
    }
}
