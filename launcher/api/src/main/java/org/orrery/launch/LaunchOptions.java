package org.orrery.launch;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What to run, and where.
 *
 * @param home the folder that holds {@code bundles} and {@code features}
 * @param state the state directory, which must exist. The caller holds its {@link StateLock}
 * @param overrides changes to the assembly, each {@code KEY=VALUE}
 * @param console where the system prints, in UTF-8
 * @param fresh whether to forget the bundles and ids that earlier runs of this assembly confirmed
 * @param node the one of the assembly's nodes to run. With none, all of it runs in this process
 */
public record LaunchOptions(
        Path assembly,
        Path home,
        Path state,
        List<String> overrides,
        PrintStream console,
        boolean fresh,
        Optional<String> node) {

    /** Runs all of the assembly. */
    public LaunchOptions(
            Path assembly, Path home, Path state, List<String> overrides, PrintStream console, boolean fresh) {
        this(assembly, home, state, overrides, console, fresh, Optional.empty());
    }

    /** Starts with what was last confirmed. */
    public LaunchOptions(Path assembly, Path home, Path state, List<String> overrides, PrintStream console) {
        this(assembly, home, state, overrides, console, false);
    }
}
