package org.orrery.assembly.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.declaration.Declarations.ListedBundle;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Names;

/** The jars that an assembly can draw on: those of the home, and those that its files list. */
final class Shelf {
    private static final String JAR = ".jar";

    private final Locator locator;
    private final Path homeFolder;
    private final Copies copies;
    private final Problems problems;
    private final Set<String> namesInHome = new TreeSet<>();
    private final Map<String, BundleJar> home = new LinkedHashMap<>();
    private final Map<String, BundleJar> outside = new LinkedHashMap<>();
    private final Map<String, Path> outsidePaths = new HashMap<>();
    private final Map<String, Set<String>> listedByFile = new LinkedHashMap<>();
    private final Map<String, Place> places = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final boolean complete;

    Shelf(Declarations declarations, Copies copies, Problems problems) {
        this.copies = copies;
        locator = declarations.locator();
        homeFolder = locator.inHome("bundles").file();
        this.problems = problems;
        int before = problems.count();
        readHome();
        declarations.bundles().forEach(this::list);
        complete = problems.count() == before && declarations.allJarsListed();
    }

    /** Whether every jar could be read. */
    boolean isComplete() {
        return complete;
    }

    /** The first line that lists a jar, or else its name in the home. */
    Place placeOf(BundleJar jar) {
        return places.getOrDefault(jar.symbolicName(), new Place("bundles/" + jar.label(), 0));
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A listed jar stands in for the home's bundle of the same symbolic name. */
    List<BundleJar> home() {
        return home.values().stream()
                .map(jar -> outside.getOrDefault(jar.symbolicName(), jar))
                .distinct()
                .toList();
    }

    List<BundleJar> all() {
        return Stream.concat(home().stream(), outside.values().stream())
                .distinct()
                .toList();
    }

    List<BundleJar> listedBy(String file) {
        Set<String> symbolicNames = listedByFile.getOrDefault(file, Set.of());
        return all().stream()
                .filter(jar -> symbolicNames.contains(jar.symbolicName()))
                .toList();
    }

    /** The listed jars, the given ones, and those of the home that they import from, directly or not. */
    List<BundleJar> closureOf(Collection<BundleJar> used) {
        Set<BundleJar> chosen = new LinkedHashSet<>();
        listedByFile.keySet().forEach(file -> chosen.addAll(listedBy(file)));
        chosen.addAll(used);
        Set<String> provided = new HashSet<>();
        chosen.forEach(jar -> jar.exports().forEach(export -> provided.add(export.name())));
        List<BundleJar> candidates = home();
        for (Deque<BundleJar> waiting = new ArrayDeque<>(chosen); !waiting.isEmpty(); ) {
            for (Clause needed : waiting.remove().imports()) {
                if (provided.add(needed.name())) {
                    candidates.stream()
                            .filter(jar -> jar.exports(needed.name()) && chosen.add(jar))
                            .forEach(waiting::add);
                }
            }
        }
        return List.copyOf(chosen);
    }

    /** The home's own files of these bundles, even where a listed jar stands in for one. */
    List<Path> filesInHome(List<BundleJar> jars) {
        return home.values().stream()
                .filter(own -> jars.stream().anyMatch(jar -> jar.symbolicName().equals(own.symbolicName())))
                .map(BundleJar::origin)
                .toList();
    }

    private void readHome() {
        try (Stream<Path> files = Files.list(homeFolder)) {
            Stream.concat(files, copies.originsIn(homeFolder))
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(JAR) && !name.startsWith("."))
                    .forEach(name -> namesInHome.add(withoutSuffix(name)));
        } catch (IOException | UncheckedIOException e) {
            problems.add(
                    new Place(homeFolder.toString(), 0),
                    "this folder of bundles is missing or cannot be read. Build or unpack Orrery again.");
        }
        for (String name : namesInHome) {
            open(homeFolder.resolve(name + JAR), new Place("bundles/" + name + JAR, 0))
                    .ifPresent(jar -> home.put(name, jar));
        }
    }

    private void list(ListedBundle entry) {
        String typed = entry.name().text();
        Place place = entry.name().place();
        Optional<Location> location = entry.location();
        (location.isEmpty() ? fromHome(typed, place) : fromFile(location.get(), place)).ifPresent(jar -> {
            if (jar.symbolicName().isEmpty()) {
                problems.add(
                        place,
                        typed + " is not an OSGi bundle"
                                + (jar.components().isEmpty()
                                        ? " or a library: it has no class in any package. List the jar that has the classes."
                                        : ": its manifest has no Bundle-SymbolicName. A jar with components must be built with bnd."));
                return;
            }
            if (location.isPresent()) {
                // The framework would take such a jar, and fail only at the first use of a class.
                JavaLevel.ofClasses(jar).ifPresent(complaint -> problems.add(place, complaint));
                Path path = location.get().file();
                outside.putIfAbsent(jar.symbolicName(), jar);
                Path rival = outsidePaths.putIfAbsent(jar.symbolicName(), path);
                if (rival != null && !rival.equals(path)) {
                    problems.add(
                            place,
                            typed + " and " + rival + " are both the bundle " + jar.symbolicName()
                                    + (jar.isPlain() ? ". List only one, or merge the jars." : ". List only one."));
                }
            }
            places.putIfAbsent(jar.symbolicName(), place);
            listedByFile.computeIfAbsent(place.file(), file -> new HashSet<>()).add(jar.symbolicName());
        });
    }

    private Optional<BundleJar> fromHome(String typed, Place place) {
        Optional<String> name =
                namesInHome.stream().filter(it -> Names.match(it, typed)).findFirst();
        if (name.isEmpty()) {
            String suggestion = Names.suggestion(typed, namesInHome);
            problems.add(
                    place,
                    typed + " is not a bundle in " + homeFolder + "."
                            + (suggestion.isEmpty()
                                    ? " For a jar of your own, give its path, ending in .jar, or its coordinates."
                                    : suggestion));
        }
        return name.map(home::get);
    }

    private Optional<BundleJar> fromFile(Location location, Place place) {
        if (copies.of(location.file()).isPresent() || Files.isRegularFile(location.file())) {
            return open(location.file(), place);
        }
        problems.add(place, locator.whyMissing(location));
        return Optional.empty();
    }

    private Optional<BundleJar> open(Path path, Place place) {
        Optional<Copies.Copy> copy = copies.of(path);
        if (copy.isPresent()) {
            return read(copy.get().jar(), copy.get().origin(), place);
        }
        return read(path, path, place)
                .flatMap(jar -> copies.named(jar.symbolicName())
                        .map(named -> read(named.jar(), named.origin(), place).map(kept -> inPlaceOf(jar, kept)))
                        .orElse(Optional.of(jar)));
    }

    private BundleJar inPlaceOf(BundleJar named, BundleJar kept) {
        if (!named.version().equals(kept.version()) && !named.origin().startsWith(homeFolder)) {
            warnings.add("the assembly lists version " + named.version() + " of " + named.symbolicName()
                    + ", and the system keeps " + kept.version() + ". "
                    + (named.components().isEmpty()
                            ? "Restart to change a library."
                            : "Swap " + named.label() + " in."));
        }
        return kept;
    }

    private Optional<BundleJar> read(Path path, Path origin, Place place) {
        try {
            return Optional.of(BundleJar.read(path, origin));
        } catch (IOException e) {
            problems.add(place, origin + " cannot be read as a jar (" + e.getMessage() + "). Build or copy it again.");
            return Optional.empty();
        }
    }

    private static String withoutSuffix(String fileName) {
        return fileName.substring(0, fileName.length() - JAR.length());
    }
}
