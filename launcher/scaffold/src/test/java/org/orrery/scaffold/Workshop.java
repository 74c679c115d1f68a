package org.orrery.scaffold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a small installation, in which a test makes projects. */
abstract class Workshop {
    @TempDir
    Path scratch;

    Libraries libraries(String version) throws IOException, ScaffoldException {
        Path repository = scratch.resolve("repository " + version);
        write(
                repository.resolve(
                        "org/orrery/orrery-project-parent/%1$s/orrery-project-parent-%1$s.pom".formatted(version)),
                "parent " + version);
        write(repository.resolve("org/orrery/orrery-api/%1$s/orrery-api-%1$s.jar".formatted(version)), "api");
        return Libraries.in(repository);
    }

    Project create(String folder) throws IOException, ScaffoldException {
        return Project.create(scratch.resolve(folder), Optional.empty(), libraries("1.0"), "{}");
    }

    Project.Added add(Project project, String name, ModuleKind kind, String... uses)
            throws IOException, ScaffoldException {
        Path home = scratch.resolve("home");
        write(home.resolve("features/core/feature.yaml"), "features: time\nrate-groups: {housekeeping: {rate: 1 Hz}}");
        write(home.resolve("features/time/feature.yaml"), "features: [core]\ninstances: {clock: {type: SystemClock}}");
        return project.add(name, kind, List.of(uses), home);
    }

    /** Every path under a folder, with the content of each file. */
    static Map<String, String> contentsOf(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                contents.put(
                        folder.relativize(path).toString(),
                        Files.isDirectory(path) ? "" : Files.readString(path, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
