package org.orrery.assembly.declaration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;

/** Refuses a change to a shared instance by which each use of a subassembly would put its own names in place of the last's. */
final class SharedChanges {
    private final Problems problems;
    private final Map<List<Object>, Place> first = new HashMap<>();

    SharedChanges(Problems problems) {
        this.problems = problems;
    }

    /** Takes an entry under {@code instances} that changes the instance of this full name. */
    void see(Pair change, String name) {
        Place place = change.key().place();
        if (!place.scope().declares(change.key().text()) && namesAPart(change.value())) {
            Place other = first.putIfAbsent(List.of(name, place.file(), place.line()), place);
            if (other != null) {
                problems.add(
                        place,
                        name
                                + " is shared, so each use of this feature would replace what the one before has set at "
                                + other + ". Set it in the assembly, or give the feature an instance of its own.");
            }
        }
    }

    private static boolean namesAPart(Item item) {
        if (item instanceof Mapping map) {
            return map.pairs().stream().anyMatch(pair -> namesAPart(pair.value()));
        } else if (item instanceof Item.Sequence list) {
            return list.items().stream().anyMatch(SharedChanges::namesAPart);
        }
        return item instanceof Scalar value
                && value.place().scope().declares(value.text().split("\\.", 2)[0]);
    }
}
