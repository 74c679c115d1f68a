package org.orrery.assembly.declaration;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.orrery.assembly.declaration.Declarations.ListedBundle;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.assembly.source.Scope;
import org.orrery.model.Names;

/** Follows {@code features} from file to file, depth first, and gives each subassembly's scope the names that it declares. */
final class Features {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_USES = 1000;

    private record Prefix(Scope user, String key) {}

    private record Reading(Scope scope, Path file) {}

    private final FeatureFiles files;
    private final Problems problems;
    private final Expect expect;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<ListedBundle> jars = new ArrayList<>();
    private final Set<Location> found = new LinkedHashSet<>();
    private final Map<Prefix, Scope> scopes = new HashMap<>();
    private final Set<Reading> read = new HashSet<>();

    /** The files that are being read, and what was typed for each. */
    private final Map<Path, String> open = new LinkedHashMap<>();

    private boolean complete = true;
    private boolean mayHideJars;

    Features(Sheet assembly, Locator locator, Problems problems) {
        files = new FeatureFiles(locator, problems);
        this.problems = problems;
        expect = new Expect(problems);
        follow(assembly, Scope.TOP);
    }

    /** Each comes after those that it needs. */
    List<Sheet> sheets() {
        return sheets;
    }

    /** The jars that hold both a feature and classes, each as if its feature had listed it. */
    List<ListedBundle> jars() {
        return jars;
    }

    List<Location> locations() {
        return List.copyOf(found);
    }

    /** Whether every feature could be read. */
    boolean isComplete() {
        return complete;
    }

    /** Whether one that could not be read is the user's own, which is likely to list jars. */
    boolean mayHideJars() {
        return mayHideJars;
    }

    private void follow(Sheet user, Scope scope) {
        Set<Reading> subassemblies = new HashSet<>();
        int before = problems.count();
        List<Item> entries = user.keys()
                .get("features")
                .map(item -> has(item, "feature") ? List.of(item) : expect.list(item, "features"))
                .orElse(List.of());
        complete &= problems.count() == before;
        for (Item entry : entries) {
            Optional<Use> use = Use.read(entry, problems);
            Optional<Location> location = use.flatMap(it -> files.find(it.feature(), user.location()));
            complete &= location.isPresent();
            mayHideJars |= location.isEmpty()
                    && use.filter(it -> Locator.isName(it.feature().text())).isEmpty();
            location.ifPresent(it -> use(use.orElseThrow(), it, scope, subassemblies));
        }
    }

    private void use(Use use, Location location, Scope user, Set<Reading> subassemblies) {
        Scalar typed = use.feature();
        Scope scope = use.prefix()
                .map(prefix -> scopes.computeIfAbsent(
                        new Prefix(user, Names.key(prefix.text())), first -> user.under(prefix.text())))
                .orElse(use.shared() ? Scope.TOP : user);
        Reading reading = new Reading(scope, identityOf(location));
        found.add(location);
        if (open.containsKey(reading.file())) {
            problems.add(
                    typed.place(),
                    "features need each other: "
                            + open.entrySet().stream()
                                    .dropWhile(entry -> !entry.getKey().equals(reading.file()))
                                    .map(Map.Entry::getValue)
                                    .collect(joining(" -> "))
                            + " -> " + typed.text() + ". Move what they share into a feature of its own.");
        } else if (use.prefix().isPresent() && !subassemblies.add(reading)) {
            problems.add(
                    use.prefix().get().place(),
                    typed.text() + " is already used under the prefix "
                            + use.prefix().get().text() + ". Give each use its own.");
        } else if (open.size() == MAX_DEPTH) {
            problems.add(typed.place(), "features are nested deeper than the limit of " + MAX_DEPTH + ".");
            complete = false;
        } else if (read.size() == MAX_USES && !read.contains(reading)) {
            if (complete) {
                problems.add(typed.place(), "features are used more often than the limit of " + MAX_USES + " times.");
            }
            complete = false;
        } else if (read.add(reading)) {
            open.put(reading.file(), typed.text());
            read(use, location, scope);
            open.remove(reading.file());
        }
    }

    private void read(Use use, Location location, Scope scope) {
        int before = problems.count();
        Optional<Item> root = files.read(location, scope, use.feature().place());
        complete &= root.filter(Mapping.class::isInstance).isPresent();
        mayHideJars |= root.isEmpty() && location.base() != Location.Base.HOME;
        root.ifPresent(tree -> {
            Sheet sheet = new Sheet(
                    location, expect.keys(tree, "a feature", "a key of a feature", AssemblyReader.FEATURE_KEYS));
            follow(sheet, scope);
            declare(sheet.keys(), scope);
            sheets.add(sheet);
            if (FeatureFiles.hasClasses(location)) {
                jars.add(new ListedBundle(
                        new Scalar(new Place(tree.place().file(), 0), location.label()), Optional.of(location)));
            }
        });
        if (use.prefix().isPresent() && scope.declaresNothing() && problems.count() == before) {
            problems.add(
                    use.prefix().get().place(),
                    use.feature().text() + " declares no instance, service or rate group that could take a prefix."
                            + " Remove the prefix, or have it use the features that it builds on with shared: false.");
        }
    }

    /** An instance without a type, or a group without a rate, only changes one that is declared elsewhere. */
    private static void declare(Mapping keys, Scope scope) {
        namesUnder(keys, "services", body -> true).forEach(scope::declare);
        namesUnder(keys, "instances", body -> has(body, "type")).forEach(scope::declare);
        namesUnder(keys, "rate-groups", body -> has(body, "rate"))
                .flatMap(name -> Stream.of(name, name + "-ticker", name + "-divider"))
                .forEach(scope::declare);
    }

    private static Stream<String> namesUnder(Mapping keys, String section, Predicate<Item> declares) {
        return keys.get(section).stream()
                .flatMap(item -> item instanceof Mapping map ? map.pairs().stream() : Stream.empty())
                .filter(pair -> declares.test(pair.value()))
                .map(pair -> pair.key().text());
    }

    /** A misspelt key counts, as it will be reported and then read as the one that was meant. */
    private static boolean has(Item body, String key) {
        return body instanceof Mapping map
                && map.pairs().stream()
                        .map(pair -> pair.key().text().split(":", 2)[0])
                        .anyMatch(typed -> Names.nearest(typed, List.of(key)).isPresent());
    }

    private static Path identityOf(Location location) {
        try {
            return location.file().toRealPath();
        } catch (IOException reportedWhenItIsRead) {
            return location.file();
        }
    }
}
