package org.orrery.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The commands, the events or the channels of a {@link Dictionary}. */
public final class Section<D extends Definition> {
    private final List<Entry<D>> entries;
    private final int[] ids;
    private final List<Optional<Entry<D>>> found;
    private final Map<String, Entry<D>> byName = new HashMap<>();

    Section(List<Entry<D>> unsorted) {
        entries = unsorted.stream().sorted(Comparator.comparingInt(Entry::id)).toList();
        ids = entries.stream().mapToInt(Entry::id).toArray();
        found = entries.stream().map(Optional::of).toList();
        entries.forEach(entry -> byName.put(Names.key(entry.name()), entry));
    }

    /** Every entry, by ascending id. */
    public List<Entry<D>> all() {
        return entries;
    }

    /** Where the entry with this id stands in {@link #all}, or a negative number. This does not allocate. */
    public int indexOf(int id) {
        return Arrays.binarySearch(ids, id);
    }

    /** Where the first entry with this id or a higher one stands in {@link #all}, or else its size. This does not allocate. */
    public int indexFrom(int id) {
        int index = indexOf(id);
        return index < 0 ? ~index : index;
    }

    /** This does not allocate. */
    public Optional<Entry<D>> byId(int id) {
        int index = indexOf(id);
        return index < 0 ? Optional.empty() : found.get(index);
    }

    /** Finds a full name, whatever its case and underscores. */
    public Optional<Entry<D>> byName(String typed) {
        return Optional.ofNullable(byName.get(Names.key(typed)));
    }

    public List<String> names() {
        return entries.stream().map(Entry::name).toList();
    }
}
