package org.orrery.assembly.declaration;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.assembly.source.Yaml;
import org.orrery.model.Names;

/** Applies {@code KEY=VALUE} or {@code KEY+=VALUE} to an assembly's tree, as if the file had said so. */
final class Overrides {
    private static final Pattern FORM = Pattern.compile("([^=]+?)(\\+?)=(.*)", Pattern.DOTALL);
    private static final String OPTION = "--set ";
    private static final int MAX_STEPS = 32;

    private final Problems problems;

    Overrides(Problems problems) {
        this.problems = problems;
    }

    static boolean wrote(Item item) {
        return item.place().file().startsWith(OPTION);
    }

    /** The changed tree, or the same one if the override is at fault. */
    Item apply(String override, Item root) {
        Place place = new Place(OPTION + override, 0);
        Matcher form = FORM.matcher(override);
        List<String> path = form.matches() ? List.of(form.group(1).strip().split("\\.", -1)) : List.of();
        if (path.isEmpty() || path.contains("") || path.size() > MAX_STEPS) {
            problems.add(place, "an override is KEY=VALUE, such as plant.mass-kg=0.5 or rate-groups.fast.rate=50Hz.");
            return root;
        }
        return Yaml.value(form.group(3).strip(), place, problems)
                .map(value -> set(root, inFull(path), 0, value, !form.group(2).isEmpty()))
                .orElse(root);
    }

    private static List<String> inFull(List<String> path) {
        if (path.size() == 1 || AssemblyReader.ASSEMBLY_KEYS.stream().anyMatch(key -> Names.match(key, path.get(0)))) {
            return path;
        }
        return Stream.concat(
                        Stream.of("instances", path.get(0), "config"),
                        path.stream().skip(1))
                .toList();
    }

    private Item set(Item tree, List<String> path, int step, Item value, boolean adds) {
        if (step == path.size()) {
            return adds ? append(tree, value, String.join(".", path)) : value;
        }
        String key = path.get(step);
        String parent = String.join(".", path.subList(0, step));
        if (tree instanceof Item.Sequence list) {
            int index = key.matches("\\d{1,9}") ? Integer.parseInt(key) : Integer.MAX_VALUE;
            if (index >= list.items().size()) {
                problems.add(
                        value.place(),
                        parent + " is a list of " + list.items().size()
                                + ". Name an entry by its index, from 0, or set the whole list, as in [a, b].");
                return tree;
            }
            List<Item> items = new ArrayList<>(list.items());
            items.set(index, set(items.get(index), path, step + 1, value, adds));
            return new Item.Sequence(list.place(), items);
        }
        Mapping map = tree instanceof Mapping existing ? existing : Mapping.empty(value.place());
        return map.with(key, set(map.get(key).orElse(new Item.Empty(value.place())), path, step + 1, value, adds));
    }

    private Item append(Item present, Item value, String key) {
        if (!(present instanceof Item.Sequence list)) {
            problems.add(value.place(), "the assembly has no list " + key + " for += to add to. Set it with =.");
            return present;
        }
        List<Item> items = new ArrayList<>(list.items());
        items.addAll(value instanceof Item.Sequence more ? more.items() : List.of(value));
        return new Item.Sequence(list.place(), items);
    }
}
