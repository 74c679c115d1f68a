package org.orrery.host;

import java.util.Locale;
import java.util.Map;
import org.orrery.control.wire.ExitCode;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.DictionaryFormat;
import org.orrery.dictionary.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dict",
        description = "Print the dictionary of an assembly for a ground system, without running it.",
        footer = {"", "Example:", "  orrery dict --format xtce > demo.xml"})
final class DictVerb implements Verb {
    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Option(names = "--format", required = true, paramLabel = "xtce|fprime", description = "The format.")
    String format = "";

    @Override
    public int run(Orrery program) throws Failure {
        Map<String, DictionaryFormat> formats = Formats.byName();
        DictionaryFormat chosen = formats.get(format.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new Failure(
                    ExitCode.USAGE,
                    format + " is not a format. Use one of: " + String.join(", ", formats.keySet()) + ".");
        }
        try {
            program.out().print(chosen.write(assembly.plan()));
        } catch (DictionaryException e) {
            throw new Failure(Failure.reason(e));
        }
        return ExitCode.DONE;
    }
}
