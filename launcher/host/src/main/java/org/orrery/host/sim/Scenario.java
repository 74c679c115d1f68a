package org.orrery.host.sim;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.orrery.assembly.Plan;
import org.orrery.host.SequenceCheck;
import org.orrery.sequence.Sequence;

/**
 * What a simulation takes from the host.
 *
 * @param files by their paths in the system's {@code files/}
 */
public record Scenario(Map<String, byte[]> files, Optional<Start> start) {
    /** The sequence has a folder of its own, so that a rehearsal replaces no file of the user's. */
    private static final String SEQUENCES = "sim/";

    /** The files are kept in memory. */
    private static final long MAX_BYTES = 256 << 20;

    /** The instance that is to run a sequence, and its path in {@code files/}. */
    public record Start(String sequencer, String path) {}

    /** Checks the sequence, and reads it with all that it calls. */
    public static Scenario read(Plan plan, Optional<Path> sequence, Optional<Path> folder)
            throws SimException, IOException {
        Map<String, byte[]> files = new TreeMap<>();
        if (folder.isPresent()) {
            readFolder(folder.get(), files);
        }
        if (sequence.isEmpty()) {
            return new Scenario(files, Optional.empty());
        }
        String sequencer = SequenceCheck.sequencerOf(plan)
                .orElseThrow(
                        () -> new SimException(plan.name() + " cannot run a sequence. Add sequences to its features."));
        Sequence checked = SequenceCheck.read(sequence.get(), plan);
        if (!checked.problems().isEmpty()) {
            throw new SimException(
                    checked.problems().stream().map(Object::toString).collect(joining("\n")));
        }
        Path root = absolute(sequence.get()).resolve("..").normalize();
        for (String source : checked.sources().keySet()) {
            while (!absolute(Path.of(source)).startsWith(root)) {
                root = root.resolve("..").normalize();
            }
        }
        for (Map.Entry<String, byte[]> source : checked.sources().entrySet()) {
            files.put(SEQUENCES + within(root, Path.of(source.getKey())), source.getValue());
        }
        return new Scenario(files, Optional.of(new Start(sequencer, SEQUENCES + within(root, sequence.get()))));
    }

    static void readFolder(Path folder, Map<String, byte[]> files) throws SimException, IOException {
        if (!Files.isDirectory(folder)) {
            throw new SimException("--files: " + folder + " is not a folder.");
        }
        Path root = absolute(folder);
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            private long bytes;

            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return isHidden(inner) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (isHidden(file)) {
                    return FileVisitResult.CONTINUE;
                } else if (!attributes.isRegularFile()) {
                    throw new IOException("--files: " + file + " is neither a file nor a folder, nor a link to one.");
                }
                bytes += attributes.size();
                if (bytes > MAX_BYTES) {
                    throw new IOException("--files: " + folder + " holds more than " + (MAX_BYTES >> 20)
                            + " MiB, which is the limit.");
                }
                files.put(within(root, file), Files.readAllBytes(file));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                if (isHidden(file)) {
                    return FileVisitResult.CONTINUE;
                }
                throw cause instanceof FileSystemLoopException
                        ? new IOException("--files: " + file + " is a link to a folder that holds it.", cause)
                        : cause;
            }

            private boolean isHidden(Path path) {
                return !path.equals(folder)
                        && String.valueOf(path.getFileName()).startsWith(".");
            }
        });
    }

    private static String within(Path root, Path file) {
        return root.relativize(absolute(file)).toString().replace(File.separatorChar, '/');
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
