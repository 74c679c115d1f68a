package org.orrery.assembly;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.Catalog;
import org.orrery.assembly.catalog.Contents;
import org.orrery.assembly.catalog.Copies;
import org.orrery.assembly.declaration.AssemblyReader;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.ComponentDescriptor;

/** All that an assembly could name. It can be taken of an assembly that has errors, as one that is being edited has. */
public final class Inventory {

    /** An instance that a feature declares, and its type as that feature spells it. */
    public record FeatureInstance(String name, String type) {}

    private final Map<String, ComponentDescriptor> components = new LinkedHashMap<>();
    private final List<String> bundles = new ArrayList<>();
    private final List<String> features = new ArrayList<>();
    private final Set<FeatureInstance> instances = new LinkedHashSet<>();
    private final Set<String> rateGroups = new LinkedHashSet<>();
    private final List<Problem> gaps = new ArrayList<>();
    private boolean coversAssembly;

    private Inventory() {}

    /** What every assembly can name. */
    public static Inventory of(Path home) {
        Inventory inventory = new Inventory();
        inventory.addHome(home);
        return inventory;
    }

    /**
     * The same, and what one assembly brings.
     *
     * @throws AssemblyException only if its file cannot be read at all
     */
    public static Inventory of(Path home, Path assembly) throws AssemblyException {
        Declarations declarations = Assembly.read(assembly, home, List.of()).declarations();
        Inventory inventory = of(home);
        inventory.addFeatures(declarations);
        Problems problems = new Problems();
        new Catalog(declarations, new Copies(), problems).bundles().forEach(inventory::addJar);
        problems.all().forEach(found -> inventory.addGap(found.place(), found.message()));
        inventory.coversAssembly = declarations.complete() && inventory.gaps.isEmpty();
        return inventory;
    }

    /** The components of one jar. */
    public static List<ComponentDescriptor> componentsOf(Path jar) throws IOException {
        return Contents.of(jar);
    }

    /** One that the assembly brings takes the place of the home's of the same class name. */
    public List<ComponentDescriptor> components() {
        return List.copyOf(components.values());
    }

    /** The bare names of the home's bundles. */
    public List<String> bundles() {
        return List.copyOf(bundles);
    }

    /** The names of the home's features. */
    public List<String> features() {
        return List.copyOf(features);
    }

    /** Two features may declare the same name with different types. */
    public List<FeatureInstance> instances() {
        return List.copyOf(instances);
    }

    /** The names of those that features declare. */
    public List<String> rateGroups() {
        return List.copyOf(rateGroups);
    }

    /** Why components may be missing, such as a jar that has not been built yet. */
    public List<Problem> gaps() {
        return gaps.stream().distinct().toList();
    }

    /** Whether it was taken of an assembly, all of whose features and jars could be read. */
    public boolean coversAssembly() {
        return coversAssembly;
    }

    private void addHome(Path home) {
        for (Path jar : entriesOf(home.resolve("bundles"))) {
            String name = AssemblyReader.labelOf(jar);
            if (name.endsWith(".jar")) {
                bundles.add(name.substring(0, name.lastIndexOf('.')));
                addJar(jar);
            }
        }
        for (Path folder : entriesOf(home.resolve("features"))) {
            // A feature reads as an assembly that lacks its name.
            AssemblyReader.read(folder.resolve("feature.yaml"), home, List.of(), new Problems())
                    .ifPresent(feature -> {
                        features.add(AssemblyReader.labelOf(folder));
                        feature.instances().forEach(this::addInstance);
                        feature.rateGroups()
                                .forEach(group -> rateGroups.add(group.name().text()));
                    });
        }
    }

    private void addFeatures(Declarations declarations) {
        declarations.instances().stream().filter(Declared::inFeature).forEach(this::addInstance);
        declarations.rateGroups().stream()
                .filter(Declared::inFeature)
                .forEach(group -> rateGroups.add(group.name().text()));
    }

    private void addInstance(Declared instance) {
        Optional<Item> type = instance.body().get("type");
        if (type.isPresent() && type.get() instanceof Item.Scalar named) {
            instances.add(new FeatureInstance(instance.name().text(), named.text()));
        }
    }

    private void addJar(Path jar) {
        try {
            Contents.of(jar).forEach(component -> components.put(component.className(), component));
        } catch (IOException | IllegalArgumentException e) {
            addGap(new Place(jar.toString(), 0), "it cannot be read (" + e.getMessage() + "). Build or copy it again.");
        }
    }

    private void addGap(Place place, String message) {
        gaps.add(new Problem(place.file(), place.line(), message));
    }

    private List<Path> entriesOf(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !AssemblyReader.labelOf(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            addGap(
                    new Place(folder.toString(), 0),
                    "this folder is missing or cannot be read. Build or unpack Orrery again.");
            return List.of();
        }
    }
}
