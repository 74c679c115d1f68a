package org.orrery.host;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.PackedFiles;
import org.orrery.control.wire.Request;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.DictionaryFormat;
import org.orrery.dictionary.Formats;
import org.orrery.dictionary.yamcs.YamcsFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "dict",
        description = {
            "Write the dictionary of an assembly for a ground system.",
            "It runs nothing. Give it the same assembly and --set options as run, or ask the system with --running."
        },
        footer = {
            "",
            "Examples:",
            "  orrery dict --format xtce > demo.xml",
            "  orrery dict --running --format fprime > now.json",
            "  orrery dict --format yamcs --output ground",
            "  orrery dict --format yamcs --link secure-ccsds-link --output ground"
        })
final class DictVerb implements Verb {

    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Mixin
    RunningOption running = new RunningOption();

    @Option(
            names = "--format",
            required = true,
            paramLabel = "xtce|fprime|yamcs",
            description = "A dictionary on standard output, or with yamcs a folder from which Yamcs starts.")
    String format = "";

    @Option(names = "--output", paramLabel = "DIR", description = "The folder for --format yamcs.")
    @Nullable
    Path output;

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "For --format yamcs: the CCSDS link to dial, if not the first.")
    @Nullable
    String link;

    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        return new Writing().run(program);
    }

    /** A class apart, so that modelling the verbs for a client such as cmd does not open the dictionary's jar. */
    private final class Writing {
        int run(Orrery program) throws Failure, InterruptedException {
            try {
                if (format.equalsIgnoreCase(Request.YAMCS)) {
                    writeYamcsFolder(program);
                } else {
                    DictionaryFormat chosen = documentFormat();
                    program.printWhole(
                            running.replaces(assembly) ? fetch(program) : chosen.write(assembly.plan()),
                            "the dictionary");
                }
            } catch (DictionaryException e) {
                throw new Failure(Failure.reason(e));
            }
            return ExitCode.DONE;
        }

        private String fetch(Orrery program) throws Failure, InterruptedException {
            Request request = Request.of(Request.DICT, format.toLowerCase(Locale.ROOT));
            return new Remote(program).fetch(link == null ? request : request.with(Request.LINK, link));
        }

        private DictionaryFormat documentFormat() {
            Map<String, DictionaryFormat> formats = Formats.byName();
            DictionaryFormat chosen = formats.get(format.toLowerCase(Locale.ROOT));
            if (chosen == null) {
                throw misuse(format + " is not a format. Use " + String.join(", ", formats.keySet()) + " or "
                        + Request.YAMCS + ".");
            } else if (output != null) {
                throw misuse("--output is only for --format yamcs. To keep this dictionary, end with > FILE.");
            } else if (link != null) {
                throw misuse("--link is only for --format yamcs. This dictionary is the same for every link.");
            }
            return chosen;
        }

        private void writeYamcsFolder(Orrery program) throws Failure, DictionaryException, InterruptedException {
            Path folder = output;
            if (folder == null) {
                throw misuse("--format yamcs writes a folder. Name it with --output DIR.");
            }
            Map<String, String> files = running.replaces(assembly)
                    ? PackedFiles.unpack(fetch(program))
                    : link == null ? YamcsFolder.files(assembly.plan()) : YamcsFolder.files(assembly.plan(), link);
            OutputFolder.update(folder, files, program);
            program.err()
                    .println("Wrote " + folder + ". Run mvn there to start Yamcs, then open http://127.0.0.1:8090.");
        }
    }

    private ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}
