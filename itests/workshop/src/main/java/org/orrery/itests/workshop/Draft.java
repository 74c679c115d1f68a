package org.orrery.itests.workshop;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sources of one version of a bundle. Each edit gives another draft, so a test shows just how its versions differ:
 *
 * <pre>{@code
 * Path jar = COUNTER.version(2).replacing("total += amount", "total -= amount").jar();
 * }</pre>
 *
 * @param sources the text of each file by its name. Edits go to the first, which is the component
 * @param libraries the bundles that it is compiled against
 * @param instructions for bnd, beyond those that every component has
 */
public record Draft(
        String symbolicName, Map<String, String> sources, List<Draft> libraries, Map<String, String> instructions) {

    /** Reads files from a folder under the resource {@code specimen}. The folder is also their package. */
    static Draft of(String folder, String... files) {
        Map<String, String> sources = new LinkedHashMap<>();
        for (String file : files) {
            String resource = "/specimen/" + folder + "/" + file;
            try (InputStream in = requireNonNull(Draft.class.getResourceAsStream(resource), resource)) {
                sources.put(file, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Draft("specimen." + folder, sources, List.of(), Map.of());
    }

    /** Sets the constant {@code VERSION}. The bundle's own version stays, as that of a rebuilt snapshot does. */
    public Draft version(int number) {
        return replacing("VERSION = 1;", "VERSION = " + number + ";");
    }

    /** Replaces a passage that occurs once. Any white space in it matches any other. */
    public Draft replacing(String passage, String replacement) {
        Pattern pattern = Pattern.compile(Pattern.compile("\\s+")
                .splitAsStream(passage)
                .map(Pattern::quote)
                .collect(joining("\\s+")));
        return editing(text -> {
            long found = pattern.matcher(text).results().count();
            if (found != 1) {
                throw new IllegalArgumentException(symbolicName + " has '" + passage + "' " + found + " times");
            }
            return pattern.matcher(text).replaceFirst(Matcher.quoteReplacement(replacement));
        });
    }

    /** Adds members at the end of the class. */
    public Draft adding(String members) {
        return editing(text -> text.substring(0, text.lastIndexOf('}')) + members + "\n}\n");
    }

    /** Adds members at the end of the interface {@code Outputs}. */
    public Draft addingOutputs(String members) {
        return editing(text -> {
            int end = text.indexOf("\n    }", text.indexOf("interface Outputs"));
            return text.substring(0, end) + "\n" + members + text.substring(end);
        });
    }

    /** The same code as another bundle, in the package of that name. */
    public Draft renamed(String name) {
        Map<String, String> moved = new LinkedHashMap<>(sources);
        moved.replaceAll((file, text) -> text.replace(symbolicName, name));
        return new Draft(name, moved, libraries, instructions);
    }

    public Draft against(Draft library) {
        return new Draft(
                symbolicName,
                sources,
                Stream.concat(libraries.stream(), Stream.of(library)).toList(),
                instructions);
    }

    /** Compiles it against jars that are not drafts. */
    public Draft using(Path... jars) {
        return with(Workshop.JARS, Stream.of(jars).map(Path::toString).collect(joining(File.pathSeparator)));
    }

    /** Gives bnd an instruction or a header. */
    public Draft with(String key, String value) {
        Map<String, String> more = new HashMap<>(instructions);
        more.put(key, value);
        return new Draft(symbolicName, sources, libraries, more);
    }

    /** Builds it, unless this JVM has built an equal draft. The file is shared, so change only a copy. */
    public Path jar() {
        return Workshop.build(this);
    }

    /** Writes a copy of the jar that a number in a file of its own sets apart. This is far quicker than a build. */
    public Path edition(int number, Path file) {
        return Workshop.stamp(jar(), number, file);
    }

    private Draft editing(UnaryOperator<String> edit) {
        Map<String, String> edited = new LinkedHashMap<>(sources);
        Map.Entry<String, String> component = edited.entrySet().iterator().next();
        component.setValue(edit.apply(component.getValue()));
        return new Draft(symbolicName, edited, libraries, instructions);
    }
}
