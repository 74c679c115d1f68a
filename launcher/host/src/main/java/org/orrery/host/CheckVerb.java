package org.orrery.host;

import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = {
            "Check an assembly without running it.",
            "Every error is reported at once, each with its file, line and cure."
        })
final class CheckVerb implements Verb {
    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Override
    public int run(Orrery program) throws Failure {
        Plan plan = assembly.check();
        plan.warnings().forEach(warning -> program.err().println("Warning: " + warning));
        program.out()
                .println("No errors in " + plan.name() + ": " + plan.instances().size() + " instances, "
                        + plan.connections().size() + " connections.");
        return ExitCode.DONE;
    }
}
