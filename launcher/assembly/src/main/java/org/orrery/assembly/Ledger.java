package org.orrery.assembly;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The ids and array indexes that plans have given out, so that a later plan moves none and reuses none.
 *
 * @param numbers by keys of printable ASCII without spaces. They are stored on disk, so their form never changes; {@code
 *     docs/ids.md} lists it. A plan passes on the keys that it does not know
 */
public record Ledger(SortedMap<String, Integer> numbers) {
    /** That of a system which has never run. */
    public static final Ledger EMPTY = new Ledger(new TreeMap<>());

    public Ledger {
        SortedMap<String, Integer> copy = new TreeMap<>();
        copy.putAll(numbers);
        numbers = Collections.unmodifiableSortedMap(copy);
    }
}
