package org.orrery.host;

import org.orrery.control.wire.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = {"Print the completion script for bash and zsh.", "Load it with: eval \"$(orrery completion)\""})
final class CompletionVerb implements Verb {
    @Override
    public int run(Orrery program) {
        program.out().print(AutoComplete.bash("orrery", program.commandLine()));
        return ExitCode.DONE;
    }
}
