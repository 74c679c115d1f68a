package org.orrery.host.pack;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder that is to hold a pack. The pack is made in a hidden folder nearby and then renamed, so it appears whole
 * or not at all. Only an empty folder is ever replaced, or a pack to which nothing has been done.
 */
final class Destination implements AutoCloseable {
    private final Path named;
    private final Path folder;
    private final Path workshop;

    Destination(Path named) throws PackException, IOException {
        this.named = named;
        folder = Files.exists(named)
                ? named.toRealPath()
                : named.toAbsolutePath().normalize();
        requireReplaceable();
        Path nearest = requireNonNull(folder.getParent());
        while (!Files.exists(nearest)) {
            nearest = requireNonNull(nearest.getParent());
        }
        workshop = Files.createTempDirectory(nearest, ".orrery-packing-");
    }

    /** A path in the hidden folder, at which there is nothing yet. */
    Path scratch(String name) {
        return workshop.resolve(name);
    }

    /** Puts the finished pack in its place. */
    void receive(Path pack) throws PackException, IOException {
        Checksums.write(pack);
        // Linking takes a while, in which something may have been put there.
        requireReplaceable();
        Files.createDirectories(requireNonNull(folder.getParent()));
        boolean replaces = Files.exists(folder);
        // Beside the folder, since a read-only one cannot move to another parent, and so that close cannot remove it.
        Path earlier = folder.resolveSibling(workshop.getFileName() + ".old");
        if (replaces) {
            Files.move(folder, earlier, ATOMIC_MOVE);
        }
        try {
            Files.move(pack, folder, ATOMIC_MOVE);
        } catch (IOException e) {
            if (replaces) {
                Files.move(earlier, folder, ATOMIC_MOVE);
            }
            throw e;
        }
        if (replaces) {
            remove(earlier);
        }
    }

    @Override
    public void close() throws IOException {
        remove(workshop);
    }

    private void requireReplaceable() throws PackException, IOException {
        if (!Files.exists(folder, NOFOLLOW_LINKS)) {
            return;
        } else if (!Files.isDirectory(folder)) {
            throw refusal("is not a folder. Name another with --output.");
        } else if (Path.of("").toRealPath().startsWith(folder)) {
            throw refusal("holds the current directory, so it cannot be replaced. Name a new folder with --output.");
        } else if (Files.isRegularFile(folder.resolve(Checksums.FILE))) {
            List<Path> strangers = Checksums.strangersIn(folder);
            if (!strangers.isEmpty()) {
                throw refusal("is a pack, but " + strangers.get(0)
                        + (strangers.size() == 1 ? " in it was" : " and " + (strangers.size() - 1) + " more in it were")
                        + " added or changed since. Save what you need and remove the folder, or name another.");
            }
        } else {
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.findAny().isPresent()) {
                    throw refusal("was not made by orrery pack, and is not empty. Name a new folder with --output.");
                }
            }
        }
    }

    private PackException refusal(String why) {
        return new PackException(named + " " + why);
    }

    /** A pack may have been made read-only. Links are not followed. */
    private static void remove(Path entry) throws IOException {
        if (!Files.isSymbolicLink(entry)) {
            entry.toFile().setWritable(true);
        }
        if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(entry)) {
                for (Path child : children) {
                    remove(child);
                }
            }
        }
        Files.delete(entry);
    }
}
