package org.orrery.assembly.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Names;

/** The component types that an assembly can name. A descriptor is read only when its type is first used. */
public final class Catalog {
    private record Offer(String className, BundleJar jar) {}

    private final Shelf shelf;
    private final Problems problems;
    private final boolean complete;
    private final String cureForUnknownType;
    private final List<Offer> offers = new ArrayList<>();
    private final Map<List<String>, List<Offer>> matches = new HashMap<>();
    private final Map<Offer, Optional<ComponentDescriptor>> used = new LinkedHashMap<>();
    private final IdentityHashMap<ComponentDescriptor, Path> jars = new IdentityHashMap<>();

    public Catalog(Declarations declarations, Copies copies, Problems problems) {
        cureForUnknownType = copies.isEmpty()
                ? " List its jar under bundles."
                : " If a new jar has dropped or renamed it, put it back. Otherwise list its jar under bundles.";
        this.problems = problems;
        shelf = new Shelf(declarations, copies, problems);
        complete = shelf.isComplete();
        shelf.all().forEach(jar -> jar.components().forEach(className -> offers.add(new Offer(className, jar))));
    }

    /** The component of this simple or full class name. If there is none, the cause has been reported. */
    public Optional<ComponentDescriptor> component(Scalar type) {
        List<Offer> found =
                matches.computeIfAbsent(List.of(type.text(), type.place().file()), key -> search(type));
        if (found.size() == 1) {
            return used.computeIfAbsent(found.get(0), offer -> read(offer, type.place()));
        } else if (found.size() > 1) {
            problems.add(
                    type.place(),
                    type.text() + " could be "
                            + found.stream()
                                    .map(offer -> offer.className() + " in "
                                            + offer.jar().origin().getFileName())
                                    .collect(joining(" or "))
                            + ". Give the full class name, or list only one of the jars.");
        } else if (complete) {
            String suggestion = Names.suggestion(
                    type.text(),
                    offers.stream()
                            .flatMap(offer -> Stream.of(Names.simple(offer.className()), offer.className()))
                            .toList());
            problems.add(
                    type.place(),
                    type.text() + " is not a component type."
                            + (suggestion.isEmpty() ? cureForUnknownType : suggestion));
        }
        return Optional.empty();
    }

    /** The class name of a connector type, which is given in full unless it is one of the standard ones. */
    public Optional<String> connectorType(String typed, Place place) {
        if (typed.contains(".")) {
            return Optional.of(typed);
        }
        List<String> known = shelf.all().stream()
                .flatMap(jar -> jar.connectorTypes().stream())
                .toList();
        Optional<String> found = known.stream()
                .filter(name -> Names.match(Names.simple(name), typed))
                .findFirst();
        if (found.isEmpty() && complete) {
            String suggestion =
                    Names.suggestion(typed, known.stream().map(Names::simple).toList());
            problems.add(
                    place,
                    typed + " is not a standard connector type."
                            + (suggestion.isEmpty() ? " Give the full class name." : suggestion));
        }
        return found;
    }

    /** The one of {@link #bundles} that has a descriptor which {@link #component} gave. */
    public Path jarOf(ComponentDescriptor component) {
        return requireNonNull(jars.get(component));
    }

    /** Every jar to install for the components that were asked for. */
    public List<Path> bundles() {
        return chosen().stream().map(BundleJar::path).toList();
    }

    /** The jars that a home must have to give the same {@link #bundles}. */
    public List<Path> filesInHome() {
        return shelf.filesInHome(chosen());
    }

    /** Whether every jar could be read. */
    public boolean isComplete() {
        return complete;
    }

    /** Where to report what is wrong with one of those {@link #chosen}. */
    public Place placeOf(BundleJar jar) {
        return shelf.placeOf(jar);
    }

    public List<String> warnings() {
        return shelf.warnings();
    }

    /** The same jars as {@link #bundles}. */
    public List<BundleJar> chosen() {
        return shelf.closureOf(used.keySet().stream().map(Offer::jar).toList());
    }

    /** A file means the jars that it lists before those of the home, so that a user's type cannot displace a feature's. */
    private List<Offer> search(Scalar type) {
        List<Offer> named = offers.stream()
                .filter(offer -> Names.match(offer.className(), type.text())
                        || Names.match(Names.simple(offer.className()), type.text()))
                .toList();
        for (List<BundleJar> source : List.of(shelf.listedBy(type.place().file()), shelf.home())) {
            List<Offer> preferred =
                    named.stream().filter(offer -> source.contains(offer.jar())).toList();
            if (!preferred.isEmpty()) {
                return preferred;
            }
        }
        return named;
    }

    private Optional<ComponentDescriptor> read(Offer offer, Place place) {
        try {
            ComponentDescriptor descriptor = offer.jar().descriptor(offer.className());
            jars.put(descriptor, offer.jar().path());
            return Optional.of(descriptor);
        } catch (IOException e) {
            problems.add(
                    place,
                    "the descriptor of " + Names.simple(offer.className()) + " in "
                            + offer.jar().origin() + " cannot be read (" + e.getMessage() + "). Build the jar again.");
            return Optional.empty();
        }
    }
}
