package org.orrery.assembly.imports;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.BundleJar;
import org.orrery.assembly.catalog.Catalog;
import org.orrery.assembly.catalog.Clause;
import org.orrery.assembly.catalog.JavaLevel;
import org.orrery.assembly.jar.Provider;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Problems;

/**
 * Reports what a framework would certainly refuse. It looks at names and versions alone, so a framework may refuse more, as
 * for a conflict of {@code uses}, but never less.
 */
public final class ImportCheck {
    private static final int PACKAGES_NAMED = 3;

    private final Catalog catalog;
    private final Locator locator;
    private final List<BundleJar> jars;
    private final Map<String, List<Clause>> provided = new LinkedHashMap<>();
    private final List<Clause> exports = new ArrayList<>();
    private final List<Clause> capabilities = new ArrayList<>();
    private final Set<String> names = new HashSet<>(Set.of("system.bundle"));

    public ImportCheck(Catalog catalog, List<Provider> providers, Locator locator) {
        this.catalog = catalog;
        this.locator = locator;
        jars = catalog.chosen();
        for (BundleJar jar : jars) {
            names.add(jar.symbolicName());
            exports.addAll(jar.exports());
            capabilities.addAll(jar.header("Provide-Capability"));
        }
        for (Provider provider : providers) {
            List<Clause> own = Clause.allIn(provider.exports());
            names.add(provider.symbolicName());
            provided.put(provider.symbolicName(), own);
            exports.addAll(own);
            capabilities.addAll(Clause.allIn(provider.capabilities()));
        }
    }

    public void report(Problems problems) {
        for (BundleJar jar : jars) {
            // A fragment that cannot be resolved is left out by the framework, and stops nothing.
            if (jar.header("Fragment-Host").isEmpty()) {
                Stream.of(
                                JavaLevel.ofManifest(jar).stream(),
                                packages(jar),
                                bundles(jar),
                                Capabilities.unmet(jar, capabilities))
                        .flatMap(complaints -> complaints)
                        .forEach(complaint -> problems.add(catalog.placeOf(jar), complaint));
            }
        }
    }

    private Stream<String> packages(BundleJar jar) {
        List<Need> unmet = jar.imports().stream()
                .filter(Clause::isRequired)
                .flatMap(imported -> Need.of(imported).stream())
                .filter(need -> !need.isMetBy(exports))
                .toList();
        if (unmet.isEmpty()) {
            return Stream.empty();
        }
        Advice advice = new Advice(jars, provided, locator);
        Map<String, List<String>> byAdvice = new LinkedHashMap<>();
        unmet.forEach(need -> byAdvice.computeIfAbsent(
                        need.versionsInWords() + advice.on(need, jar), first -> new ArrayList<>())
                .add(need.name()));
        return byAdvice.entrySet().stream()
                .map(same -> jar.label() + " needs " + inWords(same.getValue()) + same.getKey());
    }

    private Stream<String> bundles(BundleJar jar) {
        return jar.header("Require-Bundle").stream()
                .filter(need -> need.isRequired() && !names.contains(need.name()))
                .map(need -> jar.label() + " needs the bundle " + need.name() + ". List its jar under bundles.");
    }

    private static String inWords(List<String> packages) {
        int more = packages.size() - PACKAGES_NAMED;
        return (packages.size() == 1 ? "the package " : "the packages ")
                + packages.stream().limit(PACKAGES_NAMED).collect(joining(", "))
                + (more > 0 ? " and " + more + " more" : "");
    }
}
