package org.orrery.scaffold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Files to write, all or none. Nothing that exists is touched until every new content is on the disk. */
final class Changes {
    private final Map<Path, byte[]> contents = new LinkedHashMap<>();
    private final List<Path> obsolete = new ArrayList<>();
    /** What has been made so far, the latest first. */
    private final Deque<Path> made = new ArrayDeque<>();

    void put(Path file, String text) {
        put(file, text.getBytes(StandardCharsets.UTF_8));
    }

    void put(Path file, byte[] content) {
        contents.put(file, content);
    }

    /** Has a path deleted at the end, unless a file is put at it or under it. What is in a folder must come first. */
    void dropUnlessUsed(Path path) {
        obsolete.add(path);
    }

    void apply() throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, byte[]> entry : contents.entrySet()) {
                Path file = entry.getKey();
                if (Files.exists(file)) {
                    Path real = file.toRealPath();
                    drafts.put(real, Files.write(draftOf(real), entry.getValue()));
                } else {
                    makeFolder(file.getParent());
                    made.push(Files.createFile(file));
                    Files.write(file, entry.getValue());
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            undo(e);
            throw e;
        }
        dropObsolete();
    }

    /** A copy beside a file, so that what replaces it has its permissions. */
    private Path draftOf(Path file) throws IOException {
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path draft = Files.createTempFile(file.getParent(), ".orrery", ".tmp");
        made.push(draft);
        return Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
    }

    private void makeFolder(@Nullable Path folder) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            makeFolder(folder.getParent());
            made.push(Files.createDirectory(folder));
        }
    }

    private void undo(IOException cause) {
        for (Path path : made) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                cause.addSuppressed(e);
            }
        }
    }

    private void dropObsolete() throws IOException {
        for (Path path : obsolete) {
            if (contents.keySet().stream().noneMatch(file -> file.startsWith(path))) {
                Files.deleteIfExists(path);
            }
        }
    }
}
