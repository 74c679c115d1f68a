package org.orrery.assembly.source;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Parses YAML, and says in plain words why if it cannot. */
public final class Yaml {
    private static final Pattern TAB_INDENT = Pattern.compile(" *+\t[ \t]*+[^#]");
    private static final Pattern INDEX = Pattern.compile("\\w\\[\\d+]");
    private static final String TAB = "this line has a tab, which YAML does not allow here. Use spaces.";

    private Yaml() {}

    /**
     * Reads the one document of a file.
     *
     * @param whole the file's name in messages, and the scope of what it holds
     */
    public static Optional<Item> read(Path file, Place whole, Problems problems) {
        return document(() -> TextFile.read(file), whole, problems);
    }

    /** The same for an entry of a jar. */
    public static Optional<Item> read(InputStream entry, Place whole, Problems problems) {
        return document(() -> TextFile.read(entry), whole, problems);
    }

    private static Optional<Item> document(Supplier<String> text, Place whole, Problems problems) {
        try {
            Node root = compose(text.get())
                    .orElseThrow(() -> new Unreadable(0, "the file is empty, or has only comments."));
            return Optional.of(
                    new TreeBuilder(line -> new Place(whole.file(), line, whole.scope()), problems).build(root));
        } catch (Unreadable e) {
            e.report(whole.file(), problems);
            return Optional.empty();
        }
    }

    /** Reads a value that stands alone. A list, a map or a quoted text is YAML; anything else is taken as it is. */
    public static Optional<Item> value(String text, Place place, Problems problems) {
        if (text.isEmpty() || "[{\"'".indexOf(text.charAt(0)) < 0) {
            return Optional.of(new Item.Scalar(place, text));
        }
        try {
            return Optional.of(compose(text)
                    .map(new TreeBuilder(line -> place, problems)::build)
                    .orElse(new Item.Scalar(place, "")));
        } catch (Unreadable e) {
            problems.add(place, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    static int lineOf(Optional<Mark> mark) {
        return mark.map(it -> it.getLine() + 1).orElse(0);
    }

    private static Optional<Node> compose(String text) {
        List<String> lines = text.lines().toList();
        checkCharacters(lines);
        // A buffer that holds all of the text keeps the scanner linear on a long line. TreeBuilder bounds aliases.
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setBufferSize(text.length() + 2)
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .setAllowNonScalarKeys(true)
                .build();
        try {
            Optional<Node> only = Optional.empty();
            for (Composer documents = new ShallowComposer(settings, text); documents.hasNext(); ) {
                Node document = documents.next();
                if (document instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
                    continue;
                } else if (only.isPresent()) {
                    throw new Unreadable(
                            lineOf(document.getStartMark()),
                            "a second document starts here, and a file may have only one. Remove the --- above it.");
                }
                only = Optional.of(document);
            }
            return only;
        } catch (MarkedYamlEngineException e) {
            throw explain(e, lines);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new Unreadable(0, "this is not valid YAML: " + e.getMessage() + ".");
        }
    }

    private static void checkCharacters(List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            OptionalInt control = lines.get(i)
                    .codePoints()
                    .filter(c -> !StreamReader.isPrintable(c))
                    .findFirst();
            if (control.isPresent()) {
                throw new Unreadable(
                        i + 1,
                        "this line has the control character U+%04X. Remove it, or save the file as plain text."
                                .formatted(control.getAsInt()));
            } else if (TAB_INDENT.matcher(lines.get(i)).lookingAt()) {
                throw new Unreadable(i + 1, TAB);
            }
        }
    }

    private static Unreadable explain(MarkedYamlEngineException fault, List<String> lines) {
        int line = Math.max(1, Math.min(lineOf(fault.getProblemMark()), lines.size()));
        int opened = lineOf(fault.getContextMark());
        String problem = fault.getProblem().strip();
        String context = Objects.toString(fault.getContext(), "");
        if (problem.contains("(TAB)")) {
            return new Unreadable(line, TAB);
        } else if (lines.get(line - 1).startsWith("```")) {
            return new Unreadable(line, "this line is the fence of a Markdown code block. Remove it.");
        }
        String cure;
        if (context.contains("flow") && INDEX.matcher(lines.get(line - 1)).find()) {
            cure = "Between [ ] or { }, put a name with an index in quotes.";
        } else if (context.contains("flow")) {
            cure = "Check the commas, and that the bracket opened on line " + opened + " is closed.";
        } else if (context.contains("quoted")) {
            cure = "Check the quotes opened on line " + opened + ". Between double quotes, write \\ as \\\\.";
        } else if (problem.contains("alias")) {
            cure = "Mark a value above with & and that name, or put this text in quotes.";
        } else {
            cure = "Check the indentation, and that each key has a colon and a space after it.";
        }
        return new Unreadable(
                context.contains("simple key") ? opened : line, "this is not valid YAML: " + problem + ". " + cure);
    }

    /** Refuses deep nesting before it can exhaust the stack. */
    private static final class ShallowComposer extends Composer {
        private int depth;

        ShallowComposer(LoadSettings settings, String text) {
            super(settings, new ParserImpl(settings, new StreamReader(settings, text)));
        }

        @Override
        protected SequenceNode composeSequenceNode(Optional<Anchor> anchor) {
            return nested(() -> super.composeSequenceNode(anchor));
        }

        @Override
        protected Node composeMappingNode(Optional<Anchor> anchor) {
            return nested(() -> super.composeMappingNode(anchor));
        }

        private <N> N nested(Supplier<N> compose) {
            if (++depth > TreeBuilder.MAX_DEPTH) {
                throw TreeBuilder.tooDeep(lineOf(parser.peekEvent().getStartMark()));
            }
            N node = compose.get();
            depth--;
            return node;
        }
    }
}
