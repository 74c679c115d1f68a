package org.orrery.host.watch;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The modules from which the home was built. The home is a copy that never changes, so a rebuilt jar shows only here. */
public final class Checkout {
    private final Path home;
    private final List<Path> targets = new ArrayList<>();

    /** There is no {@code root} for a program that does not run from a checkout. */
    public Checkout(Optional<Path> root, Path home) {
        this.home = home;
        root.ifPresent(folder -> findModules(folder.resolve("bundles")));
    }

    /** The jars that the modules have now. */
    List<Path> jars() {
        return targets.stream()
                .flatMap(target -> list(target, "*.jar").stream())
                .toList();
    }

    boolean holds(Path jar) {
        return targets.contains(jar.getParent());
    }

    /** Whether a bundle came from these modules, and not from a jar that the assembly lists. */
    boolean built(Path origin) {
        return origin.startsWith(home);
    }

    private void findModules(Path folder) {
        if (Files.isDirectory(folder.resolve("src"))) {
            targets.add(folder.resolve("target"));
        } else {
            list(folder, "*").stream()
                    .filter(Files::isDirectory)
                    .filter(child -> !child.endsWith("target"))
                    .forEach(this::findModules);
        }
    }

    private static List<Path> list(Path folder, String glob) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            entries.forEach(found::add);
            return found;
        } catch (IOException | DirectoryIteratorException cleanedAway) {
            return List.of();
        }
    }
}
