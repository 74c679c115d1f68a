package org.orrery.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Assemblies;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Plan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every verb that reads an assembly. */
final class AssemblyArguments {
    static final String DESCRIPTION =
            "The assembly's YAML file. Default: a pack's own, else assembly.yaml of this folder or project, else the demo.";

    @Parameters(arity = "0..1", paramLabel = "ASSEMBLY", description = DESCRIPTION)
    @Nullable
    Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Changes the assembly. KEY is INSTANCE.SETTING, or a dotted path into the file. May be repeated.")
    List<String> overrides = new ArrayList<>();

    Path file(Installation installation) {
        return file != null ? file : installation.usualAssembly();
    }

    /** Whether anything was typed. */
    List<String> nodeNames() throws Failure {
        Installation installation = Installation.ofThisProgram();
        try {
            return Assembly.read(file(installation), installation.home(), overrides)
                    .nodeNames();
        } catch (AssemblyException e) {
            throw new Failure(e.getMessage());
        }
    }

    boolean areGiven() {
        return file != null || !overrides.isEmpty();
    }

    /** As {@link #plan}, and also refuses a bundle that would not resolve in this installation. */
    Plan check() throws Failure {
        Installation installation = Installation.ofThisProgram();
        try {
            return Assembly.read(file(installation), installation.home(), overrides)
                    .check(List.of(), installation.providers());
        } catch (AssemblyException e) {
            throw new Failure(e.getMessage());
        }
    }

    Plan plan() throws Failure {
        Installation installation = Installation.ofThisProgram();
        try {
            return Assemblies.plan(file(installation), installation.home(), overrides);
        } catch (AssemblyException e) {
            throw new Failure(e.getMessage());
        }
    }
}
