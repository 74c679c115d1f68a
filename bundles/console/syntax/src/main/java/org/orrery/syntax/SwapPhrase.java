package org.orrery.syntax;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "swap",
        description = {
            "Replace a bundle while the system runs, and keep its state.",
            "Every instance of its components is replaced, or none. The new version is on trial until confirm or rollback."
        })
final class SwapPhrase implements Phrase {
    @Parameters(paramLabel = "JAR", description = "The new version of a bundle that is running.")
    Path jar = Path.of("");

    @Option(
            names = "--assembly",
            paramLabel = "FILE",
            description = "Apply this assembly in the same step, as when the new version needs other wiring.")
    @Nullable
    Path assembly;

    @Option(names = "--dry-run", description = "Print what would change, and change nothing.")
    boolean dryRun;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Request request(Path folder) {
        Request request = Request.of(Request.SWAP, folder.resolve(jar).toString())
                .with(Request.DRY_RUN, dryRun)
                .with(Request.JSON, json);
        return assembly == null ? request : request.with(Request.ASSEMBLY, folder.resolve(assembly));
    }
}
