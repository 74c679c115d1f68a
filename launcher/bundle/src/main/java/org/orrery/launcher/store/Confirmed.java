package org.orrery.launcher.store;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a start of an assembly returns to.
 *
 * @param ids the ledger of ids, whose keys mean nothing here. It is held in their natural order
 */
public record Confirmed(List<Confirmed.Bundle> bundles, SortedMap<String, Integer> ids) {
    public static final Confirmed NOTHING = new Confirmed(List.of(), new TreeMap<>());

    public Confirmed {
        bundles = List.copyOf(bundles);
        SortedMap<String, Integer> sorted = new TreeMap<>();
        sorted.putAll(Map.copyOf(ids));
        ids = Collections.unmodifiableSortedMap(sorted);
    }

    /**
     * A confirmed jar.
     *
     * @param origin the file that it was copied from. It is made absolute, as the next start may be in another directory
     */
    public record Bundle(StoredJar jar, Path origin) {
        public Bundle {
            origin = origin.toAbsolutePath();
        }
    }
}
