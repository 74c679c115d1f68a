package org.orrery.scaffold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The Maven repository of an installation. A project carries a copy, so that it builds wherever it is taken, and the parent pom
 * in that copy has each build bring the local repository into line with it.
 */
public final class Libraries {
    static final String PARENT = "orrery-project-parent";
    /** Where a project keeps its copy. */
    public static final String FOLDER = ".mvn/orrery";

    /** Maven distrusts a file that its record says came from a repository which is out of reach, so the record is blanked. */
    private static final String NO_ORIGIN = "# The files in this folder came from no remote repository.\n";

    private final Path repository;
    private final Path parentFolder;

    private Libraries(Path repository, Path parentFolder) {
        this.repository = repository;
        this.parentFolder = parentFolder;
    }

    public static Libraries in(Path repository) throws ScaffoldException, IOException {
        Path versions = repository.resolve("org/orrery").resolve(PARENT);
        if (Files.isDirectory(versions)) {
            try (Stream<Path> entries = Files.list(versions)) {
                List<Path> found = entries.filter(Files::isDirectory).toList();
                if (found.size() == 1) {
                    return new Libraries(repository, found.get(0));
                }
            }
        }
        throw new ScaffoldException(
                repository + " does not hold the libraries of one version of Orrery, which a project"
                        + " needs. Unpack Orrery's archive into an empty folder and use its bin/orrery, or use a checkout's ./orrery.");
    }

    public String version() {
        return String.valueOf(parentFolder.getFileName());
    }

    /** Makes a project's copy the same as this, whatever it held. */
    void addTo(Changes changes, Path project) throws IOException {
        Path copy = project.resolve(FOLDER);
        for (Path file : tree(repository)) {
            if (file.toString().endsWith(".jar") || file.toString().endsWith(".pom")) {
                Path target = copy.resolve(repository.relativize(file));
                changes.put(target, Files.readAllBytes(file));
                changes.put(target.resolveSibling("_remote.repositories"), NO_ORIGIN);
            }
        }
        changes.put(
                copy.resolve("pom.xml"), Files.readAllBytes(parentFolder.resolve(PARENT + "-" + version() + ".pom")));
        if (Files.isDirectory(copy.resolve("org/orrery"))) {
            tree(copy.resolve("org/orrery")).forEach(changes::dropUnlessUsed);
        }
    }

    /** Each folder comes after what is in it. */
    private static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
