package org.orrery.host;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = {
            "Check an assembly, or sequences and parameter tables for it, without running anything.",
            "Every error is reported at once, each with its file, line and cure."
        },
        footer = {
            "",
            "Examples:",
            "  orrery check rig.yaml",
            "  orrery check warm-up.seq",
            "  orrery check rig.yaml --sequence warm-up.txt"
        })
final class CheckVerb implements Verb {

    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    AssemblyArguments assembly = new AssemblyArguments();

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description =
                    "A sequence that ends in .seq or .bin, or a table that ends in .prm. It needs no ASSEMBLY before it.")
    List<Path> further = new ArrayList<>();

    @Option(names = "--sequence", paramLabel = "FILE", description = "A sequence with any name. May be repeated.")
    List<Path> named = new ArrayList<>();

    @Mixin
    TableCheck tables = new TableCheck();

    @Override
    public int run(Orrery program) throws Failure {
        List<Path> sequences = takeSequences();
        Plan plan = assembly.check();
        plan.warnings().forEach(warning -> program.err().println("Warning: " + warning));
        tables.run(plan, program);
        if (!sequences.isEmpty()) {
            return SequenceCheck.run(sequences, plan, program);
        }
        program.out()
                .println("No errors in " + plan.name() + ": " + plan.instances().size() + " instances, "
                        + plan.connections().size() + " connections.");
        return ExitCode.DONE;
    }

    /** Leaves the one argument that is neither a sequence nor a table as the assembly. */
    private List<Path> takeSequences() {
        List<Path> sequences = new ArrayList<>();
        List<Path> files = Stream.concat(Stream.ofNullable(assembly.file), further.stream())
                .toList();
        assembly.file = null;
        for (Path file : files) {
            if (file.toString().matches("(?is).*\\.(seq|bin)")) {
                sequences.add(file);
            } else if (file.toString().matches("(?is).*\\.prm")) {
                tables.files.add(file);
            } else if (assembly.file == null) {
                assembly.file = file;
            } else {
                throw new ParameterException(
                        requireNonNull(spec).commandLine(),
                        file + " is one argument too many. If it is a sequence, put --sequence before it.");
            }
        }
        sequences.addAll(named);
        return sequences;
    }
}
