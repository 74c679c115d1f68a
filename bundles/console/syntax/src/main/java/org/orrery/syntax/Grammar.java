package org.orrery.syntax;

import java.util.List;
import org.orrery.model.Names;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The verbs, and the rules by which a line of them is read. */
public final class Grammar {
    /** In the order of the help. */
    public static final List<Class<? extends Phrase>> PHRASES = List.of(
            CmdPhrase.class,
            TlmPhrase.class,
            EventsPhrase.class,
            StatusPhrase.class,
            SwapPhrase.class,
            ApplyPhrase.class,
            ConfirmPhrase.class,
            RollbackPhrase.class,
            RecordPhrase.class,
            PacePhrase.class,
            PausePhrase.class,
            ResumePhrase.class,
            StepPhrase.class,
            StopPhrase.class);

    private Grammar() {}

    /** Sets a parser up, with the subcommands that it has by now. */
    public static CommandLine configure(CommandLine line) {
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                // A command's argument may well start with @.
                .setExpandAtFiles(false);
    }

    /** What is wrong with a line, and on a second line where to find help. */
    public static String explain(ParameterException problem) {
        CommandLine line = problem.getCommandLine();
        String message = problem.getMessage();
        if (problem instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                message = word + " is not an option here."
                        + Names.suggestion(
                                word, line.getCommandSpec().optionsMap().keySet());
            } else if (!line.getSubcommands().isEmpty()) {
                message = word + " is not a verb."
                        + Names.suggestion(word, line.getSubcommands().keySet());
            } else {
                message = word + " is one argument too many.";
            }
        }
        return message + "\nSee " + line.getCommandSpec().qualifiedName() + " --help.";
    }
}
