package org.orrery.reference.page;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.orrery.model.ComponentDescriptor;

/** The reference pages of some components, in the order of their names. */
public final class Pages {
    /** The file of the index, which is the one that a code host shows for a folder. */
    public static final String INDEX = "README.md";

    private static final String NOTICE =
            "<!-- Written by orrery doc. To change it, change the component's source. -->\n";

    private final List<ComponentDescriptor> components;

    public Pages(Collection<ComponentDescriptor> components) {
        this.components = components.stream()
                .distinct()
                .sorted(Comparator.comparing(ComponentDescriptor::name).thenComparing(ComponentDescriptor::className))
                .toList();
    }

    /** One page after another. */
    public String text() {
        return components.stream().map(ComponentPage::of).collect(Collectors.joining("\n"));
    }

    /** The text of each page and of the index, by the name of its file. */
    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(INDEX, NOTICE + index());
        components.forEach(component -> files.put(fileOf(component), NOTICE + ComponentPage.of(component)));
        return files;
    }

    private String index() {
        List<List<String>> rows = components.stream()
                .map(component -> List.of(
                        "[" + component.name() + "](" + fileOf(component) + ")",
                        ComponentPage.word(component.execution()),
                        Markdown.plain(component.description().split("(?<=[.?!]) (?=\\p{Lu})", 2)[0])))
                .toList();
        return new Markdown()
                .table("# Component reference", List.of("Component", "Kind", "What it does"), rows)
                .block("Settings go under an instance's `config`. An id is local: on the ground, the instance's base is"
                        + " added to it.\nA connector with `[]` is an array that the assembly sizes. The launcher"
                        + " makes the standard wiring by itself.")
                .text();
    }

    /** Names that differ only in case would be one file on macOS and Windows. */
    private String fileOf(ComponentDescriptor component) {
        boolean shared = (component.name() + ".md").equalsIgnoreCase(INDEX)
                || components.stream()
                        .anyMatch(other ->
                                !other.equals(component) && other.name().equalsIgnoreCase(component.name()));
        return (shared ? component.className() : component.name()) + ".md";
    }
}
