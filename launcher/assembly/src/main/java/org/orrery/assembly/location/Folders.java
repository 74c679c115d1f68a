package org.orrery.assembly.location;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks into folders that need not be there. */
public final class Folders {

    private Folders() {}

    /** What a folder holds, by name. One that is missing or cannot be read holds nothing. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException unlisted) {
            return List.of();
        }
    }

    /** The module in whose {@code target} folder a file is, or would be. */
    public static Optional<Path> moduleOf(Path file) {
        return Optional.ofNullable(file.getParent())
                .filter(folder -> folder.endsWith("target"))
                .map(Path::getParent)
                .filter(module -> Files.exists(module.resolve("pom.xml")));
    }

    /** The top of the project that a module is in, from where its neighbours are built with it. */
    public static Path projectOf(Path module) {
        Path parent = module.getParent();
        return parent != null && Files.exists(parent.resolve("pom.xml")) ? projectOf(parent) : module;
    }

    /** The jars of classes that Maven has built in a module. */
    public static List<Path> jarsBuiltIn(Path module) {
        return list(module.resolve("target")).stream()
                .filter(file -> String.valueOf(file.getFileName())
                        .matches("(?!original-).*(?<!-sources|-javadoc|-tests)\\.jar"))
                .toList();
    }
}
