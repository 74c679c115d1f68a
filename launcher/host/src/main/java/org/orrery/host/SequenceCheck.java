package org.orrery.host;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.orrery.assembly.Plan;
import org.orrery.control.wire.ExitCode;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.sequence.Library;
import org.orrery.sequence.Problem;
import org.orrery.sequence.Sequence;

/** Checks sequence files against the dictionary of a plan, as the sequencer would. */
public final class SequenceCheck implements Library {

    private static final String SEQUENCER = "org.orrery.sequencer.Sequencer";

    private SequenceCheck() {}

    /** Prints the result for each file, and gives the exit code. */
    static int run(List<Path> files, Plan plan, Orrery program) {
        if (sequencerOf(plan).isEmpty()) {
            program.err().println("Warning: " + plan.name() + " cannot run a sequence. Add sequences to its features.");
        }
        int exitCode = ExitCode.DONE;
        for (Path file : files) {
            String path = pathOf(file);
            Sequence sequence = read(file, plan);
            List<Problem> problems = sequence.problems();
            if (problems.isEmpty()) {
                program.out()
                        .println("No errors in " + path + ": " + count(sequence.commands(), "command") + " in "
                                + count(sequence.sources().size(), "file") + ", for " + plan.name() + ".");
            } else {
                problems.forEach(program.err()::println);
                exitCode = ExitCode.FAILED;
            }
        }
        return exitCode;
    }

    /** The name of the first instance that can run a sequence. */
    public static Optional<String> sequencerOf(Plan plan) {
        return plan.instances().stream()
                .filter(spec -> spec.component().className().equals(SEQUENCER))
                .map(InstanceSpec::name)
                .findFirst();
    }

    /** Reads a file of the host, and all that it calls. */
    public static Sequence read(Path file, Plan plan) {
        return Sequence.read(pathOf(file), new SequenceCheck(), new Dictionary(plan.instances(), plan.buffers()));
    }

    @Override
    public byte[] read(String path, int maxBytes) throws IOException {
        byte[] content;
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            content = in.readNBytes(maxBytes + 1);
        } catch (IOException | InvalidPathException e) {
            throw new IOException(new File(path).isDirectory() ? path + " is a folder" : Failure.reason(e), e);
        }
        if (content.length > maxBytes) {
            throw new IOException(path + " has more than " + maxBytes + " bytes, which is the limit");
        }
        return content;
    }

    @Override
    public List<String> namesIn(String folder) {
        String[] names = new File(folder.isEmpty() ? "." : folder).list();
        return names == null ? List.of() : List.of(names);
    }

    private static String pathOf(Path file) {
        return file.normalize().toString().replace(File.separatorChar, '/');
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
