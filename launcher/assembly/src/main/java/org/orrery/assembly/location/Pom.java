package org.orrery.assembly.location;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.orrery.assembly.jar.Jars;

/**
 * The dependencies of a jar, as far as its pom and the local repository tell. It knows properties, parents and managed
 * versions, and no profiles or exclusions: it serves only to give advice, so what cannot be read is passed over.
 */
public final class Pom {
    private static final int MAX_DEPTH = 10;

    /**
     * One that is not just for tests. Its version is empty if it could not be worked out.
     *
     * @param required whether Maven would put it on the class path of whatever uses the jar
     */
    public record Dependency(Coordinates name, boolean required) {}

    private final LocalRepository repository;

    /** The project, then its parents. */
    private final List<Xml> lineage = new ArrayList<>();

    private final Map<String, String> properties = new HashMap<>();

    private Pom(Xml project, Optional<Path> module, LocalRepository repository) {
        this.repository = repository;
        Optional<Path> folder = module;
        for (Optional<Xml> next = Optional.of(project); next.isPresent() && lineage.size() < MAX_DEPTH; ) {
            Xml pom = next.get();
            lineage.add(pom);
            pom.entriesOf("properties").forEach(property -> properties.putIfAbsent(property.name(), property.text()));
            folder = folder.map(Path::getParent);
            Optional<Xml> above = folder.flatMap(it -> read(it.resolve("pom.xml")));
            next = pom.child("parent")
                    .flatMap(parent -> above.filter(it -> it.text("artifactId").equals(parent.text("artifactId")))
                            .or(() -> nameOf(parent).flatMap(name -> read(repository.pomOf(name)))));
        }
        for (String key : List.of("groupId", "version")) {
            String inherited =
                    project.child("parent").map(parent -> parent.text(key)).orElse("");
            properties.put("project.parent." + key, inherited);
            properties.put("project." + key, project.child(key).map(Xml::text).orElse(inherited));
        }
    }

    /**
     * Reads the pom that is in a jar, or else the one beside it in a repository.
     *
     * @param origin where the jar was copied from
     */
    public static List<Dependency> dependenciesOf(Path jar, Path origin, LocalRepository repository) {
        List<Xml> poms = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Jars.mavenFiles(zip, "pom.xml")) {
                poms.add(Xml.read(zip.getInputStream(entry)));
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            poms.clear();
        }
        if (poms.isEmpty()) {
            read(origin.resolveSibling(String.valueOf(origin.getFileName()).replaceFirst("\\.jar$", "") + ".pom"))
                    .ifPresent(poms::add);
        }
        return poms.stream()
                .flatMap(pom -> new Pom(pom, Folders.moduleOf(origin), repository).dependencies())
                .distinct()
                .toList();
    }

    private Stream<Dependency> dependencies() {
        return lineage.stream()
                .flatMap(pom -> pom.entriesOf("dependencies").stream())
                .flatMap(entry -> dependency(entry).stream());
    }

    private Optional<Dependency> dependency(Xml entry) {
        String group = value(entry, "groupId");
        String artifact = value(entry, "artifactId");
        UnaryOperator<String> given = key ->
                value(entry, key).isEmpty() ? managed(group, artifact, key, 0).orElse("") : value(entry, key);
        String scope = given.apply("scope");
        String classifier = value(entry, "classifier");
        String version = given.apply("version");
        String start = group + ":" + artifact + (classifier.isEmpty() ? ":" : ":jar:" + classifier + ":");
        return Coordinates.parse(start + version)
                .or(() -> Coordinates.parse(start + "0").map(name -> name.withVersion("")))
                .filter(name -> !scope.equals("test"))
                .map(name -> new Dependency(
                        name,
                        scope.matches("|compile|runtime")
                                && !value(entry, "optional").equals("true")));
    }

    private Optional<String> managed(String group, String artifact, String key, int depth) {
        List<Xml> entries = lineage.stream()
                .flatMap(pom -> pom.child("dependencyManagement").stream())
                .flatMap(section -> section.entriesOf("dependencies").stream())
                .toList();
        return entries.stream()
                .filter(entry -> value(entry, "artifactId").equals(artifact)
                        && value(entry, "groupId").equals(group))
                .map(entry -> value(entry, key))
                .findFirst()
                .or(() -> entries.stream()
                        .filter(entry -> depth < 2
                                && key.equals("version")
                                && entry.text("scope").equals("import"))
                        .flatMap(entry -> nameOf(entry).flatMap(name -> read(repository.pomOf(name))).stream())
                        .flatMap(bom -> new Pom(bom, Optional.empty(), repository)
                                .managed(group, artifact, key, depth + 1).stream())
                        .findFirst());
    }

    private Optional<Coordinates> nameOf(Xml entry) {
        return Coordinates.parse(
                value(entry, "groupId") + ":" + value(entry, "artifactId") + ":" + value(entry, "version"));
    }

    /** A property's value may name another. */
    private String value(Xml entry, String key) {
        return Placeholders.fill(Placeholders.fill(entry.text(key), properties), properties);
    }

    private static Optional<Xml> read(Path file) {
        try {
            return Optional.of(Xml.read(file));
        } catch (IOException missingOrUnreadable) {
            return Optional.empty();
        }
    }
}
