package org.orrery.assembly.imports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.BundleJar;
import org.orrery.assembly.location.Coordinates;
import org.orrery.assembly.location.Folders;
import org.orrery.assembly.location.LocalRepository;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.location.Pom;
import org.orrery.assembly.location.Pom.Dependency;

/** The jars that an assembly does not list and perhaps should: those of its project, and those that poms name. */
final class Suppliers {
    private static final int MAX_MODULES = 500;
    private static final int MAX_DEPENDENCIES = 200;

    /** A jar, and how it would be listed. */
    record Candidate(BundleJar jar, String entry) {}

    private final Locator locator;
    private final Optional<LocalRepository> repository;
    private final Map<Path, Optional<BundleJar>> jars = new HashMap<>();
    private final Map<Path, List<Dependency>> poms = new HashMap<>();

    Suppliers(Locator locator) {
        this.locator = locator;
        repository = repositoryOf(locator);
    }

    /** The likeliest first, and each opened only when it is reached. */
    Stream<Candidate> forBundle(BundleJar needy) {
        return Stream.<Supplier<Stream<Candidate>>>of(
                        () -> byPath(modulesAround(needy).stream().flatMap(it -> Folders.jarsBuiltIn(it).stream())),
                        () -> dependencies(needy).stream().flatMap(this::inRepository),
                        () -> byPath(
                                Folders.list(needy.origin().resolveSibling(".").normalize()).stream()
                                        .filter(file -> file.toString().endsWith(".jar"))))
                .flatMap(Supplier::get);
    }

    /** The version that is named, then the others that are there. */
    Stream<Candidate> inRepository(Coordinates name) {
        return repository.stream()
                .flatMap(local -> Stream.concat(Stream.of(name), local.versionsOf(name).stream())
                        .distinct()
                        .flatMap(version ->
                                read(local.jarOf(version))
                                        .map(jar -> new Candidate(jar, version.toString()))
                                        .stream()));
    }

    /** A module that has the source of a package. */
    Optional<Path> moduleWith(String packageName, BundleJar needy) {
        return modulesAround(needy).stream()
                .filter(module -> packageName.matches("[\\w.]+")
                        && Folders.list(module.resolve("src/main/java/" + packageName.replace('.', '/'))).stream()
                                .anyMatch(file -> file.toString().endsWith(".java")))
                .findFirst();
    }

    /** A dependency that has not been downloaded, and whose group suggests that it has a package. */
    Optional<Coordinates> absentWith(String packageName, BundleJar needy) {
        return dependencies(needy).stream()
                .filter(name -> !name.version().isEmpty() && (packageName + ".").startsWith(name.group() + "."))
                .filter(name -> !Files.exists(repository.orElseThrow().jarOf(name)))
                .max(Comparator.comparing(
                        name -> packageName.contains(name.artifact().replaceFirst(".*[-.]", ""))));
    }

    String commandToGet(Coordinates name) {
        return repository.orElseThrow().commandToGet(name);
    }

    List<Dependency> pomOf(BundleJar jar) {
        return poms.computeIfAbsent(
                jar.path(),
                path -> repository
                        .map(local -> Pom.dependenciesOf(path, jar.origin(), local))
                        .orElse(List.of()));
    }

    /** Its own, then theirs. */
    private List<Coordinates> dependencies(BundleJar needy) {
        List<Coordinates> names = new ArrayList<>();
        pomOf(needy).forEach(dependency -> names.add(dependency.name()));
        for (int i = 0; i < names.size() && names.size() < MAX_DEPENDENCIES; i++) {
            inRepository(names.get(i))
                    .limit(1)
                    .flatMap(found -> pomOf(found.jar()).stream())
                    .filter(dependency -> dependency.required() && !names.contains(dependency.name()))
                    .forEach(dependency -> names.add(dependency.name()));
        }
        return names;
    }

    /** Those of the assembly's project and of the jar's, then the folders beside the jar's module. */
    private List<Path> modulesAround(BundleJar needy) {
        Optional<Path> own = Folders.moduleOf(needy.origin());
        List<Path> modules = new ArrayList<>(List.of(Folders.projectOf(locator.folder())));
        own.map(Folders::projectOf)
                .filter(project -> !modules.contains(project))
                .ifPresent(modules::add);
        for (int i = 0; i < modules.size() && modules.size() < MAX_MODULES; i++) {
            modules.addAll(modulesIn(modules.get(i)));
        }
        own.map(Path::getParent).ifPresent(folder -> modules.addAll(modulesIn(folder)));
        return modules.stream().distinct().toList();
    }

    private static List<Path> modulesIn(Path folder) {
        return Folders.list(folder).stream()
                .filter(child -> Files.exists(child.resolve("pom.xml")))
                .toList();
    }

    private Stream<Candidate> byPath(Stream<Path> files) {
        Path folder = locator.folder();
        return files.flatMap(file -> read(file)
                .map(jar -> new Candidate(
                        jar,
                        (Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file)
                                .toString()
                                .replace('\\', '/')))
                .stream());
    }

    private Optional<BundleJar> read(Path file) {
        return jars.computeIfAbsent(file, path -> {
            try {
                return Optional.of(BundleJar.read(path, path));
            } catch (IOException noUseThen) {
                return Optional.empty();
            }
        });
    }

    private static Optional<LocalRepository> repositoryOf(Locator locator) {
        try {
            return Optional.of(locator.repository());
        } catch (IOException noAdviceFromPomsThen) {
            return Optional.empty();
        }
    }
}
