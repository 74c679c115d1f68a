package org.orrery.assembly.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.model.Names;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Turns the parser's graph of nodes into a tree of items, writing out aliases within a budget. */
final class TreeBuilder {
    static final int MAX_DEPTH = 32;

    private static final int MAX_KEY = 128;
    private static final String CURLY_QUOTES = "\u2018\u2019\u201A\u201C\u201D\u201E";
    private static final Set<String> NOTHING = Set.of("", "~", "null");
    private static final String MERGE_KEY = "<<";

    private final IntFunction<Place> places;
    private final Problems problems;
    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private int charactersLeft = TextFile.MAX_BYTES;

    TreeBuilder(IntFunction<Place> places, Problems problems) {
        this.places = places;
        this.problems = problems;
    }

    static Unreadable tooDeep(int line) {
        return new Unreadable(line, "lists and maps are nested deeper than the limit of " + MAX_DEPTH + ".");
    }

    Item build(Node node) {
        int line = Yaml.lineOf(node.getStartMark());
        Place place = places.apply(line);
        charactersLeft -=
                1 + (node instanceof ScalarNode scalar ? scalar.getValue().length() : 0);
        if (charactersLeft < 0) {
            throw new Unreadable(
                    line, "aliases make the file larger than the limit of " + TextFile.MAX_MIB + " MiB. Use fewer.");
        } else if (!node.getTag().getValue().startsWith(Tag.PREFIX)) {
            throw new Unreadable(
                    line, "the tag " + node.getTag() + " has no meaning here. Remove it, or put the text in quotes.");
        } else if (node instanceof ScalarNode scalar) {
            return scalar(scalar, place);
        } else if (!open.add(node)) {
            throw new Unreadable(line, "the value that starts here contains an alias of itself. Remove the alias.");
        } else if (open.size() > MAX_DEPTH) {
            throw tooDeep(line);
        }
        Item item =
                node instanceof SequenceNode sequence ? sequence(sequence, place) : mapping((MappingNode) node, place);
        open.remove(node);
        return item;
    }

    private static Item scalar(ScalarNode node, Place place) {
        String text = node.getValue();
        if (node.isPlain() && NOTHING.contains(text)) {
            return new Item.Empty(place);
        } else if (!node.isPlain() || CURLY_QUOTES.indexOf(text.charAt(0)) < 0) {
            return new Scalar(place, text);
        } else if (text.length() < 2 || CURLY_QUOTES.indexOf(text.charAt(text.length() - 1)) < 0) {
            throw new Unreadable(
                    place.line(), "a curly quote is opened and not closed in " + text + ". Use straight quotes.");
        }
        return new Scalar(place, text.substring(1, text.length() - 1));
    }

    private Item sequence(SequenceNode node, Place place) {
        List<Item> items = new ArrayList<>();
        for (Node item : node.getValue()) {
            items.add(build(item));
        }
        return new Item.Sequence(place, items);
    }

    private Item mapping(MappingNode node, Place place) {
        Map<String, Pair> pairs = new LinkedHashMap<>();
        Set<Scalar> repeated = new HashSet<>();
        List<NodeTuple> tuples = node.getValue();
        for (int i = 0; i < tuples.size(); i++) {
            Node keyNode = tuples.get(i).getKeyNode();
            if (!(build(keyNode) instanceof Scalar key) || key.text().length() > MAX_KEY) {
                throw new Unreadable(
                        Yaml.lineOf(keyNode.getStartMark()),
                        "a key must be a name of at most " + MAX_KEY
                                + " characters. Look for a stray colon or bracket.");
            }
            Item value = build(tuples.get(i).getValueNode());
            while (value instanceof Scalar whole
                    && i + 1 < tuples.size()
                    && continuesNumber(tuples.get(i), tuples.get(i + 1))) {
                i++;
                value = new Scalar(
                        whole.place(),
                        whole.text() + "," + ((ScalarNode) tuples.get(i).getKeyNode()).getValue());
            }
            Pair first = pairs.putIfAbsent(Names.key(key.text()), new Pair(key, value));
            if (first != null) {
                problems.add(
                        key.place(),
                        key.text() + " is given twice; "
                                + (first.key().text().equals(key.text())
                                        ? "the first"
                                        : first.key().text() + ", which counts as the same name,")
                                + " is at " + first.key().place() + ". Remove or rename one.");
                // Once for each key, since merging copies the value.
                if (repeated.add(first.key())) {
                    pairs.put(Names.key(key.text()), new Pair(first.key(), both(first.value(), value)));
                }
            }
        }
        Pair merge = pairs.remove(MERGE_KEY);
        if (merge != null) {
            inherit(merge.value(), pairs);
        }
        return new Mapping(place, List.copyOf(pairs.values()));
    }

    /** Keeps what both values of a repeated key declare, so that nothing is reported as missing because of it. */
    private static Item both(Item first, Item second) {
        if (first instanceof Mapping one && second instanceof Mapping other) {
            return other.merge(one);
        } else if (first instanceof Item.Sequence one && second instanceof Item.Sequence other) {
            return new Item.Sequence(
                    one.place(),
                    Stream.concat(one.items().stream(), other.items().stream()).toList());
        }
        return first;
    }

    private void inherit(Item merged, Map<String, Pair> pairs) {
        if (merged instanceof Mapping mapping) {
            mapping.pairs()
                    .forEach(pair -> pairs.putIfAbsent(Names.key(pair.key().text()), pair));
        } else if (merged instanceof Item.Sequence sequence) {
            sequence.items().forEach(item -> inherit(item, pairs));
        } else {
            problems.add(merged.place(), MERGE_KEY + " takes the alias of a map, as in <<: *defaults.");
        }
    }

    /** YAML reads <code>{mass: 0,4}</code> as a mass of 0 and a key 4. Put together again, the number is refused whole. */
    private static boolean continuesNumber(NodeTuple before, NodeTuple after) {
        Node end = before.getValueNode();
        return after.getKeyNode() instanceof ScalarNode digits
                && digits.isPlain()
                && !digits.getValue().isEmpty()
                && Character.isDigit(digits.getValue().charAt(0))
                && after.getValueNode() instanceof ScalarNode nothing
                && nothing.getValue().isEmpty()
                && offset(digits.getStartMark()) == offset(end.getEndMark()) + 1;
    }

    private static int offset(Optional<Mark> mark) {
        return mark.orElseThrow().getIndex();
    }
}
