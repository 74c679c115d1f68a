package org.orrery.host;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of a verb that can describe the running system in place of an assembly. */
final class RunningOption {
    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec spec;

    @Option(names = "--running", description = "Ask the running system, which knows of every swap and apply.")
    boolean running;

    boolean replaces(AssemblyArguments assembly) {
        if (running && assembly.areGiven()) {
            throw new ParameterException(
                    requireNonNull(spec).commandLine(),
                    "--running asks the system, so it takes no ASSEMBLY and no --set.");
        }
        return running;
    }
}
