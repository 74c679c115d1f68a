package org.orrery.assembly.imports;

import java.lang.module.ModuleFinder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.orrery.assembly.catalog.BundleJar;
import org.orrery.assembly.catalog.Clause;
import org.orrery.assembly.imports.Suppliers.Candidate;
import org.orrery.assembly.location.Folders;
import org.orrery.assembly.location.Locator;

/** Puts into words why a package cannot be had, and what to do about it. */
final class Advice {
    private static final Pattern JDK_NAME = Pattern.compile("(javax?|jdk|(com\\.)?sun|org\\.(w3c|xml|ietf))\\.");

    private final List<BundleJar> installed;
    private final Map<String, List<Clause>> provided;
    private final Suppliers suppliers;
    private final String addLine;

    /** What is {@code provided} is the exports of each thing in the framework, by its name. */
    Advice(List<BundleJar> installed, Map<String, List<Clause>> provided, Locator locator) {
        this.installed = installed;
        this.provided = provided;
        suppliers = new Suppliers(locator);
        addLine = "this line under bundles in " + locator.assembly().label();
    }

    /** Goes on from "x.jar needs the package y". It names no package, so that several can share it. */
    String on(Need need, BundleJar needy) {
        Optional<Candidate> fitting = suppliers
                .forBundle(needy)
                .filter(candidate -> need.isMetBy(candidate.jar().exports()))
                .findFirst();
        Optional<String> cure = fitting.map(this::listing);
        Optional<String> others = otherVersions(need);
        if (others.isPresent()) {
            return ", but " + others.get() + ". "
                    + cure.orElse(
                            "List a jar with a version that fits, or build " + needy.label() + " against that one.");
        }
        Optional<BundleJar> hiding =
                installed.stream().filter(jar -> jar.holds(need.name())).findFirst();
        if (hiding.isPresent()) {
            return ", which " + hiding.get().label() + " has but does not export. "
                    + cure.orElse(exporting(hiding.get()));
        }
        return ", which no listed jar has. "
                + cure.or(() -> nearMiss(need, needy)).orElseGet(() -> lastResort(need));
    }

    /** A runtime that lacks modules cannot tell which packages they had, so this goes by the name. */
    private static String lastResort(Need need) {
        boolean mayBeLeftOut = JDK_NAME.matcher(need.name()).lookingAt()
                && ModuleFinder.ofSystem().find("java.se").isEmpty();
        return mayBeLeftOut
                ? "This Java has only some of the JDK's modules. If the package is in another, pack again and name that"
                        + " module after --add-modules. Otherwise list the jar that has it under bundles."
                : "List the jar that has it under bundles.";
    }

    private Optional<String> otherVersions(Need need) {
        Map<String, List<Clause>> exports = new LinkedHashMap<>();
        installed.forEach(jar -> exports.put(jar.label(), jar.exports()));
        exports.putAll(provided);
        return exports.entrySet().stream()
                .flatMap(owner -> need.versionsIn(owner.getValue())
                        .map(version -> owner.getKey() + " has "
                                + (version.startsWith("0.0.0") ? "no version for it" : "version " + version)))
                .reduce((one, other) -> one + " and " + other);
    }

    private String listing(Candidate candidate) {
        return installed.stream()
                .filter(jar -> jar.symbolicName().equals(candidate.jar().symbolicName()))
                .findFirst()
                .map(rival -> rival.origin().equals(candidate.jar().origin())
                        ? "The file has changed since the system took its copy. Restart to use it."
                        : "In place of " + rival.label() + ", list this and start the system anew: - "
                                + candidate.entry())
                .orElse("Add " + addLine + ": - " + candidate.entry());
    }

    private Optional<String> nearMiss(Need need, BundleJar needy) {
        return suppliers
                .forBundle(needy)
                .filter(candidate -> candidate.jar().holds(need.name()))
                .findFirst()
                .map(candidate -> need.versionsIn(candidate.jar().exports())
                        .findFirst()
                        .map(version -> candidate.entry() + " has version " + version + ". Build " + needy.label()
                                + " against that, or list a jar with a version that fits.")
                        .orElse(candidate.entry() + " has it but does not export it. " + exporting(candidate.jar())
                                + " Then add " + addLine + ": - " + candidate.entry()))
                .or(() -> suppliers
                        .moduleWith(need.name(), needy)
                        .map(module ->
                                "Its source is in " + module + ", which has not been built yet. Run mvn package in "
                                        + Folders.projectOf(module) + ", and list that module's jar under bundles."))
                .or(() -> suppliers
                        .absentWith(need.name(), needy)
                        .map(name -> "Its pom names " + name + ", which is not in the local Maven repository. Run "
                                + suppliers.commandToGet(name) + " and add " + addLine + ": - " + name));
    }

    private static String exporting(BundleJar jar) {
        return "Put @org.osgi.annotation.bundle.Export in the package's package-info.java, and build " + jar.label()
                + " again."
                + (jar.components().isEmpty()
                        ? ""
                        : " Better, move what is shared to a module without components, since a bundle that others"
                                + " import from cannot be swapped.");
    }
}
