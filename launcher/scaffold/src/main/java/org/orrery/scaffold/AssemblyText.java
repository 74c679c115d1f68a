package org.orrery.scaffold;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.model.Names;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * An assembly or a feature as its owner wrote it. An edit only inserts, in the style of the list or map that it extends, and
 * gives nothing where it could not be sure of the result.
 */
final class AssemblyText {
    private final String text;
    private final MappingNode root;

    private AssemblyText(String text, MappingNode root) {
        this.text = text;
        this.root = root;
    }

    /** Gives nothing unless the file is a map of YAML in UTF-8. */
    static Optional<AssemblyText> read(Path file) throws IOException {
        try {
            return parse(Files.readString(file));
        } catch (NoSuchFileException | CharacterCodingException e) {
            return Optional.empty();
        }
    }

    static Optional<AssemblyText> parse(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setBufferSize(text.length() + 2)
                .build();
        try {
            return new Compose(settings)
                    .composeString(text)
                    .flatMap(node -> node instanceof MappingNode map
                            ? Optional.of(new AssemblyText(text, map))
                            : Optional.empty());
        } catch (YamlEngineException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    String text() {
        return text;
    }

    /** The keys of the map at a path, or the words of the list. */
    List<String> names(List<String> path) {
        List<Node> nodes = find(path)
                .map(node -> node instanceof MappingNode map
                        ? map.getValue().stream().map(NodeTuple::getKeyNode).toList()
                        : node instanceof SequenceNode list ? list.getValue() : List.of(node))
                .orElse(List.of());
        return nodes.stream()
                .map(AssemblyText::word)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    Optional<AssemblyText> withItem(List<String> path, String item) {
        return checked(path, item, appended(path, item, true));
    }

    Optional<AssemblyText> withPair(List<String> path, String key, String value) {
        return checked(path, key, appended(path, key + ": " + value, false));
    }

    private Optional<AssemblyText> checked(List<String> path, String name, String edited) {
        for (int depth = 0; depth <= path.size(); depth++) {
            // What is shared through an anchor would change elsewhere too, and what is merged in could be overridden.
            List<String> part = path.subList(0, depth);
            if (find(part).flatMap(Node::getAnchor).isPresent() || names(part).contains("<<")) {
                return Optional.empty();
            }
        }
        List<String> wanted = new ArrayList<>(names(path));
        wanted.add(name);
        return parse(edited).filter(result -> result.names(path).equals(wanted));
    }

    private String appended(List<String> path, String entry, boolean toList) {
        String inFlow = toList ? "[" + entry + "]" : "{" + entry + "}";
        String inBlock = toList ? "- " + entry : entry;
        Optional<Node> found = find(path);
        if (found.isEmpty()) {
            List<String> above = path.subList(0, path.size() - 1);
            String key = path.get(path.size() - 1);
            return above.isEmpty() && !isFlow(root)
                    ? appended(above, "\n" + key + ":\n  " + inBlock, false)
                    : appended(above, key + ": " + inFlow, false);
        }
        Node node = found.get();
        int start = index(node.getStartMark());
        int end = index(node.getEndMark());
        if (node instanceof ScalarNode) {
            return Lines.splice(
                    text,
                    start,
                    end,
                    start == end ? " " + inFlow : "[" + text.substring(start, end) + ", " + entry + "]");
        } else if (isFlow(node)) {
            return children(node).isEmpty()
                    ? Lines.splice(text, end - 1, end - 1, entry)
                    : Lines.splice(text, endOfChildren(node), endOfChildren(node), ", " + entry);
        }
        String margin = " ".repeat(node.getStartMark().orElseThrow().getColumn());
        int afterLast = text.substring(0, endOfChildren(node)).stripTrailing().length();
        return Lines.insert(text, Lines.endOfLine(text, afterLast), margin, inBlock);
    }

    /** The parser lets a block end where the next begins, after the comments that belong to that one. */
    private int endOfChildren(Node node) {
        return children(node).stream()
                .mapToInt(child -> child instanceof ScalarNode || isFlow(child) || child.isRecursive()
                        ? index(child.getEndMark())
                        : endOfChildren(child))
                .max()
                .orElseThrow();
    }

    private Optional<Node> find(List<String> path) {
        Optional<Node> node = Optional.of(root);
        for (String key : path) {
            node = node.flatMap(parent -> parent instanceof MappingNode map
                    ? map.getValue().stream()
                            .filter(pair -> Names.match(word(pair.getKeyNode()), key))
                            .map(NodeTuple::getValueNode)
                            .findFirst()
                    : Optional.empty());
        }
        return node;
    }

    private int index(Optional<Mark> mark) {
        return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
    }

    private static List<Node> children(Node node) {
        if (node instanceof MappingNode map) {
            List<Node> children = new ArrayList<>();
            map.getValue().forEach(pair -> children.addAll(List.of(pair.getKeyNode(), pair.getValueNode())));
            return children;
        }
        return node instanceof SequenceNode list ? list.getValue() : List.of();
    }

    private static boolean isFlow(Node node) {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.FLOW;
    }

    private static String word(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
