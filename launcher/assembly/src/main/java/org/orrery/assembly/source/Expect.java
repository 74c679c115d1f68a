package org.orrery.assembly.source;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/**
 * Reads items as what they must be. One that is something else is reported, and read as nothing. Each method's
 * {@code what} names the item in a message.
 */
public final class Expect {
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[-+]?\\d++,\\d");

    private final Problems problems;

    public Expect(Problems problems) {
        this.problems = problems;
    }

    public Optional<Scalar> scalar(Item item, String what) {
        if (item instanceof Scalar scalar) {
            return Optional.of(scalar);
        }
        problems.add(
                item.place(),
                item instanceof Item.Empty
                        ? what + " has no value. Give one, or remove it."
                        : what + " must be a single value, not " + shapeOf(item) + ".");
        return Optional.empty();
    }

    /** A single value counts as a list of one. */
    public List<Item> list(Item item, String what) {
        if (item instanceof Item.Sequence sequence) {
            return sequence.items();
        } else if (item instanceof Mapping) {
            problems.add(
                    item.place(), what + " must be a list, not a map. Write [a, b], or start each line with a dash.");
        }
        return item instanceof Scalar ? List.of(item) : List.of();
    }

    public List<Scalar> scalars(Item item, String what) {
        return list(item, what).stream()
                .flatMap(entry -> scalar(entry, "an entry of " + what).stream())
                .toList();
    }

    /** The entries of a map whose keys the author chooses. */
    public List<Pair> pairs(Item item, String what) {
        if (item instanceof Mapping mapping) {
            return mapping.pairs();
        } else if (!(item instanceof Item.Empty)) {
            problems.add(
                    item.place(),
                    what + " must be a map, not " + shapeOf(item)
                            + ". Write key: value, with a space after the colon and no dash before the key.");
        }
        return List.of();
    }

    /**
     * A map with known keys. A misspelt key is reported and then read as the one that was meant, so that nothing is
     * reported as missing because of it.
     *
     * @param role what a key is, as in "x is not <i>a setting of Thermostat</i>"
     */
    public Mapping keys(Item item, String what, String role, List<String> known) {
        List<Pair> given = pairs(item, what);
        Map<String, String> unused = new LinkedHashMap<>();
        known.forEach(key -> unused.put(Names.key(key), key));
        List<Pair> accepted = new ArrayList<>();
        List<Pair> unknown = new ArrayList<>();
        for (Pair pair : given) {
            String key = unused.remove(Names.key(pair.key().text()));
            if (key == null) {
                unknown.add(pair);
            } else {
                accepted.add(new Pair(new Scalar(pair.key().place(), key), pair.value()));
            }
        }
        for (Pair pair : unknown) {
            Place place = pair.key().place();
            String typed = pair.key().text();
            int colon = typed.indexOf(':');
            problems.add(
                    place,
                    typed + " is not " + role + "."
                            + (colon < 0 ? advice(typed, known) : " Put a space after the colon."));
            Item value = colon < 0 ? pair.value() : new Scalar(place, typed.substring(colon + 1));
            Names.nearest(colon < 0 ? typed : typed.substring(0, colon), unused.values())
                    .ifPresent(meant -> {
                        unused.remove(Names.key(meant));
                        accepted.add(new Pair(new Scalar(place, meant), value));
                    });
        }
        return new Mapping(item.place(), accepted);
    }

    /** A single value of a type, held as {@link Type} says. */
    public Optional<Object> literal(Item item, Type type, String what) {
        return scalar(item, what).flatMap(scalar -> {
            try {
                return Optional.of(Literals.parse(type, scalar.text()));
            } catch (IllegalArgumentException e) {
                boolean comma = !(type instanceof Type.Text)
                        && COMMA_IN_NUMBER.matcher(scalar.text()).lookingAt();
                problems.add(
                        item.place(),
                        what + ": " + e.getMessage() + "."
                                + (comma ? " Write numbers without commas: a fraction takes a point, as in 0.4." : ""));
                return Optional.empty();
            }
        });
    }

    public Optional<Integer> integer(Item item, int min, int max, String what) {
        return literal(item, new Type.Int(Integer.SIZE, true, min, max), what).map(value -> ((Long) value).intValue());
    }

    /** Ends a message about an unknown name: with the name that was likely meant, or else with those that there are. */
    public static String advice(String typed, Collection<String> known) {
        int shown = 30;
        return Names.nearest(typed, known)
                .map(name -> " Did you mean " + name + "?")
                .orElseGet(() -> known.isEmpty()
                        ? " There are none."
                        : known.stream()
                                .limit(shown)
                                .collect(joining(", ", " Choose from ", known.size() > shown ? " and others." : ".")));
    }

    private static String shapeOf(Item item) {
        return item instanceof Scalar scalar ? scalar.text() : item instanceof Mapping ? "a map" : "a list";
    }
}
