package org.orrery.assembly.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The jars that are read and installed in place of others. */
public final class Copies {
    /** The file to read, and the one that messages name. */
    record Copy(Path jar, Path origin) {}

    private final Map<Path, Copy> byOrigin = new HashMap<>();
    private final Map<String, Copy> byName = new HashMap<>();

    /** Of two for the same origin or name, the later counts. */
    public void add(String symbolicName, Path origin, Path jar) {
        Copy copy = new Copy(jar, origin);
        byOrigin.put(canonical(origin), copy);
        byName.put(symbolicName, copy);
    }

    boolean isEmpty() {
        return byOrigin.isEmpty();
    }

    Optional<Copy> of(Path origin) {
        return isEmpty() ? Optional.empty() : Optional.ofNullable(byOrigin.get(canonical(origin)));
    }

    Optional<Copy> named(String symbolicName) {
        return Optional.ofNullable(byName.get(symbolicName));
    }

    /** The names of the origins in a folder, whether or not they are still there. */
    Stream<Path> originsIn(Path folder) {
        Path real = realFolder(folder);
        return byOrigin.keySet().stream().filter(origin -> real.equals(origin.getParent()));
    }

    /** The same for every way to a file, even one that a build has just deleted along with its folder. */
    private static Path canonical(Path file) {
        Path path = file.toAbsolutePath().normalize();
        Path folder = path.getParent();
        return folder == null ? path : realFolder(folder).resolve(folder.relativize(path));
    }

    private static Path realFolder(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException missing) {
            return canonical(folder);
        }
    }
}
