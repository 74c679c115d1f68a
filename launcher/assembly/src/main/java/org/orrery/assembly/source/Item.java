package org.orrery.assembly.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.Names;

/** A value in a file. Scalars stay text until it is known what type they must have. */
public sealed interface Item {
    Place place();

    /** A key with nothing after it. */
    record Empty(Place place) implements Item {}

    /** A single value. */
    record Scalar(Place place, String text) implements Item {}

    /** A list. */
    record Sequence(Place place, List<Item> items) implements Item {
        private boolean hasEach(Mapping byIndex) {
            return byIndex.pairs().stream()
                    .map(pair -> pair.key().text())
                    .allMatch(key -> key.matches("\\d{1,9}") && Integer.parseInt(key) < items.size());
        }

        private Sequence amendedBy(Mapping byIndex) {
            List<Item> amended = new ArrayList<>(items);
            for (Pair pair : byIndex.pairs()) {
                int index = Integer.parseInt(pair.key().text());
                amended.set(
                        index,
                        Mapping.layOver(new Pair(pair.key(), amended.get(index)), pair)
                                .value());
            }
            return new Sequence(place, amended);
        }
    }

    /** One entry of a map. */
    record Pair(Scalar key, Item value) {}

    /** A map, no two of whose keys {@linkplain Names#match match}. */
    record Mapping(Place place, List<Pair> pairs) implements Item {
        public static Mapping empty(Place place) {
            return new Mapping(place, List.of());
        }

        public Optional<Item> get(String key) {
            return pairs.stream()
                    .filter(pair -> Names.match(pair.key().text(), key))
                    .map(Pair::value)
                    .findFirst();
        }

        /** A copy in which the key has this value. A key that is there keeps its position. */
        public Mapping with(String key, Item value) {
            List<Pair> changed = new ArrayList<>(pairs);
            for (int i = 0; i < changed.size(); i++) {
                if (Names.match(changed.get(i).key().text(), key)) {
                    changed.set(i, new Pair(changed.get(i).key(), value));
                    return new Mapping(place, changed);
                }
            }
            changed.add(new Pair(new Scalar(value.place(), key), value));
            return new Mapping(place, changed);
        }

        public Mapping with(String key, String text) {
            return with(key, new Scalar(place, text));
        }

        /** Lays a later map over this one. Maps within them are merged too, and a map of indexes amends those entries of a
         * list; any other value is replaced. */
        public Mapping merge(Mapping later) {
            Map<String, Pair> merged = new LinkedHashMap<>();
            pairs.forEach(pair -> merged.put(Names.key(pair.key().text()), pair));
            for (Pair pair : later.pairs) {
                merged.merge(Names.key(pair.key().text()), pair, Mapping::layOver);
            }
            return new Mapping(place, List.copyOf(merged.values()));
        }

        private static Pair layOver(Pair under, Pair over) {
            if (under.value() instanceof Mapping lower && over.value() instanceof Mapping upper) {
                return new Pair(under.key(), lower.merge(upper));
            }
            if (under.value() instanceof Sequence list
                    && over.value() instanceof Mapping byIndex
                    && list.hasEach(byIndex)) {
                return new Pair(under.key(), list.amendedBy(byIndex));
            }
            return under.value() instanceof Mapping && over.value() instanceof Empty ? under : over;
        }
    }
}
