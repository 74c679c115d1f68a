package org.orrery.router;

import java.util.Arrays;
import java.util.List;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Section;

/** Which instance declares each command of the dictionary. A hand-written service declares none. */
final class Declarations {

    /** Ascending. */
    private final int[] ids;

    /** For each id, its place in {@link #instances}. A swap copies numbers much faster than references. */
    private final int[] declarers;

    private final String[] instances;

    Declarations(Section<CommandDefinition> commands) {
        List<String> names = commands.names().stream()
                .map(name -> name.substring(0, name.lastIndexOf('.')))
                .toList();
        List<String> distinct = names.stream().distinct().toList();
        ids = commands.all().stream().mapToInt(Entry::id).toArray();
        declarers = names.stream().mapToInt(distinct::indexOf).toArray();
        instances = distinct.toArray(String[]::new);
    }

    /** The name of an instance, which is empty for an id that is not in the dictionary. */
    String declarerOf(int id) {
        int index = Arrays.binarySearch(ids, id);
        return index < 0 ? "" : instances[declarers[index]];
    }
}
