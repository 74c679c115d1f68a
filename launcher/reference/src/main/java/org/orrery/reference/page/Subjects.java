package org.orrery.reference.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.orrery.assembly.Assemblies;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Inventory;
import org.orrery.assembly.Problem;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;

/** Finds the components that a user asks about. */
public final class Subjects {
    private Subjects() {}

    /**
     * Finds the components of the jars and assemblies among the words, or else of the home.
     *
     * @param words files, and names that narrow the choice. A name also finds what an assembly offers and does not use yet
     */
    public static List<ComponentDescriptor> find(List<String> words, Path home) throws AssemblyException {
        List<String> names = words.stream().filter(word -> !isFile(word)).toList();
        List<ComponentDescriptor> offered = new ArrayList<>();
        for (String word : words) {
            if (isFile(word)) {
                offered.addAll(inFile(word, home, !names.isEmpty()));
            }
        }
        boolean noFile = names.size() == words.size();
        if (noFile) {
            offered.addAll(whole(Inventory.of(home)));
        }
        if (names.isEmpty()) {
            return offered;
        }
        List<ComponentDescriptor> chosen = new ArrayList<>();
        for (String name : names) {
            chosen.addAll(named(name, offered, noFile));
        }
        return chosen;
    }

    /** By its form alone, so that a file which happens to be named as a component is cannot hide that. */
    private static boolean isFile(String word) {
        return word.toLowerCase(Locale.ROOT).matches("(?s).*[/\\\\].*|.*\\.(jar|yaml|yml)");
    }

    private static List<ComponentDescriptor> inFile(String word, Path home, boolean alsoUnused)
            throws AssemblyException {
        Path file = pathOf(word);
        if (word.toLowerCase(Locale.ROOT).endsWith(".jar")) {
            return inJar(file);
        } else if (alsoUnused) {
            return whole(Inventory.of(home, file));
        }
        return Assemblies.plan(file, home, List.of()).instances().stream()
                .map(InstanceSpec::component)
                .toList();
    }

    private static List<ComponentDescriptor> inJar(Path jar) throws AssemblyException {
        if (!Files.isRegularFile(jar)) {
            throw refusal(jar, "there is no such jar. Build it, or correct the path.");
        }
        try {
            List<ComponentDescriptor> components = Inventory.componentsOf(jar);
            if (components.isEmpty()) {
                throw refusal(
                        jar, "it has no component. Name a jar that was built with Orrery's annotation processor.");
            }
            return components;
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(jar, "it cannot be read as a bundle (" + e.getMessage() + "). Build or copy it again.");
        }
    }

    private static List<ComponentDescriptor> named(String name, List<ComponentDescriptor> offered, boolean noFile)
            throws AssemblyException {
        List<ComponentDescriptor> found = offered.stream()
                .filter(it -> Names.match(it.name(), name) || Names.match(it.className(), name))
                .toList();
        if (found.isEmpty()) {
            List<String> known = offered.stream()
                    .map(ComponentDescriptor::name)
                    .distinct()
                    .sorted()
                    .toList();
            String suggestion = Names.suggestion(name, known);
            throw refusal(
                    name,
                    "there is no such component."
                            + (suggestion.isEmpty() ? " Choose from " + String.join(", ", known) + "." : suggestion)
                            + (noFile ? " For one of your own, also name its jar or an assembly that lists it." : ""));
        }
        return found;
    }

    private static List<ComponentDescriptor> whole(Inventory inventory) throws AssemblyException {
        if (!inventory.gaps().isEmpty()) {
            throw new AssemblyException(inventory.gaps());
        }
        return inventory.components();
    }

    private static Path pathOf(String word) throws AssemblyException {
        try {
            return Path.of(word);
        } catch (InvalidPathException e) {
            throw refusal(word, "this is not a path: " + e.getReason() + ".");
        }
    }

    private static AssemblyException refusal(Object subject, String message) {
        return new AssemblyException(List.of(new Problem(subject.toString(), 0, message)));
    }
}
