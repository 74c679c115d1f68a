package org.orrery.assembly.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.assembly.catalog.BundleJar;
import org.orrery.assembly.catalog.Clause;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.location.Pom;

/** A plain jar always resolves, and fails only when a class is first missed. These are the signs that it will. */
public final class LibraryWarnings {

    private LibraryWarnings() {}

    public static List<String> about(List<BundleJar> jars, Locator locator) {
        List<BundleJar> plain = jars.stream().filter(BundleJar::isPlain).toList();
        if (plain.isEmpty()) {
            return List.of();
        }
        Suppliers suppliers = new Suppliers(locator);
        List<String> warnings = new ArrayList<>();
        for (BundleJar library : plain) {
            suppliers.pomOf(library).stream()
                    .filter(Pom.Dependency::required)
                    .flatMap(dependency ->
                            suppliers.inRepository(dependency.name()).limit(1))
                    .filter(needed -> !needed.jar().exports().isEmpty()
                            && jars.stream()
                                    .allMatch(jar ->
                                            sharedPackage(needed.jar(), jar).isEmpty()))
                    .forEach(
                            needed -> warnings.add("the pom of " + library.label() + " says that it needs a jar that is"
                                    + " not listed. Add this line under bundles: - " + needed.entry()));
            for (BundleJar other : plain.subList(0, plain.indexOf(library))) {
                sharedPackage(library, other)
                        .ifPresent(
                                name -> warnings.add(
                                        other.label() + " and " + library.label() + " both have the package " + name
                                                + ", and a bundle sees the classes of only one. List only one, or merge the jars."));
            }
        }
        return warnings;
    }

    private static Optional<String> sharedPackage(BundleJar one, BundleJar other) {
        return one.exports().stream().map(Clause::name).filter(other::exports).findFirst();
    }
}
