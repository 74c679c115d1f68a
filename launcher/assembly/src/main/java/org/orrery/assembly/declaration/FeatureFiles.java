package org.orrery.assembly.declaration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.orrery.assembly.location.Folders;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.assembly.source.Scope;
import org.orrery.assembly.source.Yaml;
import org.orrery.model.Names;

/** Finds and parses the file of a feature. Where it gives nothing, the cause has been reported. */
final class FeatureFiles {
    private static final String FILE = "feature.yaml";

    private final Locator locator;
    private final Problems problems;
    private final Path homeFolder;
    private final List<String> inHome;

    FeatureFiles(Locator locator, Problems problems) {
        this.locator = locator;
        this.problems = problems;
        homeFolder = locator.inHome("features").file();
        inHome = Folders.list(homeFolder).stream()
                .filter(folder -> Files.exists(folder.resolve(FILE)))
                .map(AssemblyReader::labelOf)
                .toList();
    }

    Optional<Location> find(Scalar typed, Location from) {
        if (Locator.isName(typed.text())) {
            Optional<String> name =
                    inHome.stream().filter(it -> Names.match(it, typed.text())).findFirst();
            if (name.isEmpty()) {
                problems.add(typed.place(), typed.text() + " is not a feature" + cureForName(typed.text(), from));
            }
            return name.map(it -> locator.inHome("features/" + it + "/" + FILE));
        }
        return locator.locate(typed, from, FILE, problems).filter(location -> {
            boolean there = Files.isRegularFile(location.file());
            if (!there) {
                problems.add(typed.place(), locator.whyMissing(location));
            }
            return there;
        });
    }

    /** Parses it anew for each use, so that each value knows its scope. */
    Optional<Item> read(Location location, Scope scope, Place usedAt) {
        if (!location.isJar()) {
            return Yaml.read(location.file(), new Place(location.label(), 0, scope), problems);
        }
        try (ZipFile jar = new ZipFile(location.file().toFile())) {
            ZipEntry entry = jar.getEntry(FILE);
            if (entry != null) {
                return Yaml.read(
                        jar.getInputStream(entry), new Place(location.label() + "!/" + FILE, 0, scope), problems);
            }
            problems.add(
                    usedAt,
                    location.label() + " is not a feature, as it has no " + FILE
                            + ". List it under bundles, or build it" + " with src/main/resources/" + FILE + ".");
        } catch (IOException | IllegalArgumentException e) {
            problems.add(
                    usedAt,
                    location.file() + " cannot be read as a jar (" + e.getMessage() + "). Build or copy it again.");
        }
        return Optional.empty();
    }

    /** Whether a feature that has been read came in a jar that has classes too. */
    static boolean hasClasses(Location location) {
        if (!location.isJar()) {
            return false;
        }
        try (ZipFile jar = new ZipFile(location.file().toFile())) {
            return jar.stream().anyMatch(entry -> entry.getName().endsWith(".class"));
        } catch (IOException changedMeanwhile) {
            // As a bundle it is opened once more, and whatever is wrong is reported then.
            return true;
        }
    }

    private String cureForName(String typed, Location from) {
        Optional<String> beside = Stream.of("%s.yaml", "%s.yml", "./%s", "features/%s.yaml", "features/%s")
                .filter(form -> !from.isJar() && typed.matches("[\\w-]+"))
                .map(form -> form.formatted(typed))
                .filter(path -> Files.isRegularFile(
                        from.file().resolveSibling(path.endsWith(typed) ? path + "/" + FILE : path)))
                .findFirst();
        if (beside.isPresent()) {
            return " of Orrery's. For your own, give its path: " + beside.get();
        }
        return inHome.isEmpty() ? ". There are none in " + homeFolder + "." : "." + Expect.advice(typed, inHome);
    }
}
