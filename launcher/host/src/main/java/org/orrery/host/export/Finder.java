package org.orrery.host.export;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.orrery.launch.StateLock;
import org.orrery.recording.RecordingId;

/** Finds the recordings that a path stands for. */
final class Finder {
    /** The open files are at data/ASSEMBLY/INSTANCE/NAME. */
    private static final int DATA_DEPTH = 3;

    private Finder() {}

    /** Open files come first, so that one which is finished meanwhile is found twice, and never missed. */
    static List<Recording> find(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            return List.of(new Recording(List.of(path), false, true));
        } else if (!Files.isDirectory(path)) {
            throw new IOException(path + (Files.exists(path) ? " is neither a file nor a folder" : " does not exist")
                    + ". Name a recording, a folder of them, or a state directory.");
        }
        Path finished = path.resolve("files").resolve(RecordingId.FOLDER);
        List<Recording> found = new ArrayList<>();
        for (Path open : recordingsIn(path.resolve("data"), DATA_DEPTH)) {
            boolean running = StateLock.holder(path).isPresent();
            found.add(new Recording(List.of(open, finished.resolve(open.getFileName())), running, false));
        }
        for (Path folder : List.of(finished, path.resolve(RecordingId.FOLDER), path)) {
            recordingsIn(folder, 1).forEach(file -> found.add(new Recording(List.of(file), false, false)));
        }
        if (found.isEmpty()) {
            throw new IOException(
                    path
                            + " has no recordings. They are named *.rec, and a system makes them if its assembly has the feature recorder.");
        }
        return found;
    }

    private static List<Path> recordingsIn(Path folder, int depth) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (depth > 1) {
                    found.addAll(recordingsIn(entry, depth - 1));
                } else if (entry.toString().endsWith(RecordingId.SUFFIX) && Files.isRegularFile(entry)) {
                    found.add(entry);
                }
            }
        } catch (NoSuchFileException | NotDirectoryException none) {
            return List.of();
        }
        Collections.sort(found);
        return found;
    }
}
