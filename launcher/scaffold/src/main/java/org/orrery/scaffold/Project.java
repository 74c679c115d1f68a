package org.orrery.scaffold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.orrery.model.Names;

/** A user's project: a Maven module for each bundle, one for system tests, an assembly, and a copy of Orrery's libraries. */
public final class Project {
    public static final String ASSEMBLY = "assembly.yaml";

    private static final String POM = "pom.xml";
    private static final String SYSTEM_TESTS = "system-tests";
    private static final String MODULES = "modules/module";

    /**
     * What {@link #add} has done.
     *
     * @param source the Java file to edit next
     * @param leftToDo what the user must write into the assembly, if that could not be edited
     */
    public record Added(Path source, Optional<String> leftToDo) {}

    private final Path root;

    private Project(Path root) {
        this.root = root;
    }

    /**
     * Makes a project with one component, in a folder that is empty or missing.
     *
     * @param schema the JSON Schema of the assembly file, for editors
     */
    public static Project create(Path folder, Optional<String> javaPackage, Libraries libraries, String schema)
            throws IOException, ScaffoldException {
        Path root = folder.toAbsolutePath().normalize();
        requireEmpty(root);
        Coordinates coordinates = Coordinates.of(root, javaPackage);
        Map<String, String> values = new HashMap<>(coordinates.placeholders());
        values.put("orrery-version", libraries.version());
        String inPackage = "/java/" + coordinates.group().replace('.', '/') + "/";
        String tests = SYSTEM_TESTS + "/src/test" + inPackage;

        Changes changes = new Changes();
        BiConsumer<String, String> write = (file, template) -> changes.put(
                root.resolve(file), Template.named("project/" + template).fill(values));
        write.accept(POM, POM);
        write.accept(ASSEMBLY, ASSEMBLY);
        write.accept("README.md", "README.md");
        write.accept(".gitignore", "gitignore");
        write.accept(SYSTEM_TESTS + "/" + POM, "system-tests.xml");
        write.accept(SYSTEM_TESTS + "/src/main" + inPackage + "package-info.java", "package-info.java");
        write.accept(tests + "CounterIT.java", "CounterIT.java");
        write.accept(tests + "CounterOnFelixIT.java", "CounterOnFelixIT.java");
        changes.put(root.resolve("assembly.schema.json"), schema);
        NewModule.of(coordinates, "counter", ModuleKind.PASSIVE, List.of()).addTo(changes, root);
        libraries.addTo(changes, root);
        changes.apply();
        return new Project(root);
    }

    /** The project that a folder belongs to. */
    public static Project around(Path folder) throws IOException, ScaffoldException {
        for (Path above = folder.toAbsolutePath(); above != null; above = above.getParent()) {
            Path pom = above.resolve(POM);
            if (Files.isRegularFile(pom)
                    && Files.readString(pom, StandardCharsets.ISO_8859_1).contains(Libraries.PARENT)
                    && PomText.read(pom).values("parent/artifactId").contains(Libraries.PARENT)) {
                return new Project(above);
            }
        }
        throw new ScaffoldException(folder + " is not in a project: no pom.xml here or above has the parent "
                + Libraries.PARENT + ". Change to a project's folder, or make one with orrery new.");
    }

    public Path root() {
        return root;
    }

    /**
     * Adds a module, and names it in the poms and the assembly.
     *
     * @param uses the modules that it is to depend on
     * @param home where the features are, whose instances' names are taken
     */
    public Added add(String name, ModuleKind kind, List<String> uses, Path home) throws IOException, ScaffoldException {
        PomText pom = PomText.read(root.resolve(POM));
        Coordinates coordinates = new Coordinates(pom.value("groupId"), pom.value("artifactId"), pom.value("version"));
        NewModule module = NewModule.of(coordinates, name, kind, artifactsOf(uses, pom.values(MODULES)));
        requireFree(module.name(), pom);

        Changes changes = new Changes();
        module.addTo(changes, root);
        pom.withEntry("modules", "<module>" + module.name() + "</module>").addTo(changes);
        Path systemTests = root.resolve(SYSTEM_TESTS).resolve(POM);
        if (Files.exists(systemTests)) {
            PomText.read(systemTests)
                    .withEntry("dependencies", NewModule.dependencyOn(module.name()))
                    .addTo(changes);
        }
        Enlistment enlistment = new Enlistment(module);
        Optional<AssemblyText> assembly = AssemblyText.read(root.resolve(ASSEMBLY));
        if (assembly.isPresent()) {
            enlistment.checkName(assembly.get(), ASSEMBLY, home);
        }
        Optional<AssemblyText> edited = assembly.flatMap(enlistment::in);
        edited.ifPresent(text -> changes.put(root.resolve(ASSEMBLY), text.text()));
        changes.apply();
        return new Added(
                root.resolve(module.mainSource()),
                edited.isPresent() ? Optional.empty() : Optional.of(enlistment.inWords()));
    }

    /** Replaces the project's copy of Orrery's libraries, and the version that its pom asks for. */
    public void vendor(Libraries libraries) throws IOException, ScaffoldException {
        Changes changes = new Changes();
        libraries.addTo(changes, root);
        PomText.read(root.resolve(POM))
                .withValue("parent/version", libraries.version())
                .addTo(changes);
        changes.apply();
    }

    private List<String> artifactsOf(List<String> typed, List<String> modules) throws IOException, ScaffoldException {
        List<String> bundles =
                modules.stream().filter(module -> !module.equals(SYSTEM_TESTS)).toList();
        List<String> artifacts = new ArrayList<>();
        for (String name : typed) {
            String folder = bundles.stream()
                    .filter(module -> Names.match(module, name.replaceFirst("/$", "")))
                    .findFirst()
                    .orElseThrow(() -> new ScaffoldException(name + " is not a module that can be used. There are: "
                            + String.join(", ", bundles) + "."));
            artifacts.add(PomText.read(root.resolve(folder).resolve(POM)).value("artifactId"));
        }
        return artifacts.stream().distinct().toList();
    }

    private void requireFree(String name, PomText pom) throws ScaffoldException {
        if (Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            throw new ScaffoldException(root.resolve(name) + " exists already. Choose another name.");
        }
        Optional<String> rival = Stream.concat(pom.values(MODULES).stream(), Stream.of(pom.value("artifactId")))
                .filter(taken -> Names.match(taken, name))
                .findFirst();
        if (rival.isPresent()) {
            throw new ScaffoldException(root.resolve(POM) + " has a " + rival.get() + " already. Choose another name.");
        }
    }

    private static void requireEmpty(Path folder) throws IOException, ScaffoldException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                Optional<Path> entry = entries.sorted().findFirst();
                if (entry.isPresent()) {
                    throw new ScaffoldException(
                            folder + " is not empty: it holds " + entry.get().getFileName()
                                    + ". Name a new folder, or to add a component to a project use orrery add.");
                }
            }
        } else if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            throw new ScaffoldException(folder + " is not a folder. Name a new one.");
        }
    }
}
