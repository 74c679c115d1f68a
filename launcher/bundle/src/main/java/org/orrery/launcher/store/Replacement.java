package org.orrery.launcher.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Gives files of one folder the same new bytes, one after the other. A kill leaves each wholly old or wholly new, and no
 * file new before those ahead of it. A failure leaves them all old.
 */
final class Replacement {
    private final Disk disk;
    private final Path folder;
    private final List<Path> files;
    private final Set<Path> existed = new HashSet<>();
    private final Deque<Path> replaced = new ArrayDeque<>();

    private Replacement(Disk disk, Path folder, List<Path> files) {
        this.disk = disk;
        this.folder = folder;
        this.files = files;
    }

    /** The disk failed part of the way, and again when the change was being taken back. */
    static final class InDoubt extends IOException {
        private static final long serialVersionUID = 1L;

        InDoubt(IOException cause) {
            super(StoreException.reason(cause), cause);
        }
    }

    static void replace(Disk disk, Path folder, List<Path> files, byte[] bytes) throws IOException {
        try {
            new Replacement(disk, folder, files).run(bytes);
        } finally {
            tidy(disk, files);
        }
    }

    /** Removes the temporary files of a replacement. They are never read, so one that stays does no harm. */
    static void tidy(Disk disk, List<Path> files) {
        for (Path file : files) {
            for (Path temporary : List.of(newOf(file), oldOf(file))) {
                try {
                    disk.delete(temporary);
                } catch (IOException stays) {
                    // The next replacement writes over it.
                }
            }
        }
    }

    private void run(byte[] bytes) throws IOException {
        // All that needs room comes first, the way back included, so a full disk changes nothing.
        for (Path file : files) {
            stage(newOf(file), bytes);
            Optional<byte[]> earlier = contentOf(file);
            if (earlier.isPresent()) {
                stage(oldOf(file), earlier.get());
                existed.add(file);
            }
        }
        try {
            for (Path file : files) {
                disk.rename(newOf(file), file);
                replaced.push(file);
                disk.sync(folder);
            }
        } catch (IOException e) {
            takeBack(e);
            throw e;
        }
    }

    private void stage(Path temporary, byte[] bytes) throws IOException {
        disk.write(temporary, bytes);
        disk.sync(temporary);
    }

    private void takeBack(IOException failure) throws InDoubt {
        for (Path file : replaced) {
            try {
                if (existed.contains(file)) {
                    disk.rename(oldOf(file), file);
                } else {
                    disk.delete(file);
                }
            } catch (IOException again) {
                failure.addSuppressed(again);
                throw new InDoubt(failure);
            }
            try {
                disk.sync(folder);
            } catch (IOException again) {
                failure.addSuppressed(again);
            }
        }
    }

    /** A file that cannot be read comes back empty, so that it still counts as damaged and not as absent. */
    private static Optional<byte[]> contentOf(Path file) {
        try {
            return Optional.of(RecordFormat.bytesOf(file));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(new byte[0]);
        }
    }

    private static Path newOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".new");
    }

    private static Path oldOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".old");
    }
}
