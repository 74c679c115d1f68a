package org.orrery.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.orrery.model.Names;

/** Two lists, matched by the names of their elements. */
record Pairing<T>(List<T> removed, List<T> added, List<Both<T>> kept) {
    /** One thing as it was and as it is. */
    record Both<T>(T before, T after) {}

    static <T> Pairing<T> of(List<? extends T> before, List<? extends T> after, Function<T, String> name) {
        Map<String, T> unmatched = new LinkedHashMap<>();
        before.forEach(element -> unmatched.put(Names.key(name.apply(element)), element));
        List<T> added = new ArrayList<>();
        List<Both<T>> kept = new ArrayList<>();
        for (T element : after) {
            T earlier = unmatched.remove(Names.key(name.apply(element)));
            if (earlier == null) {
                added.add(element);
            } else {
                kept.add(new Both<>(earlier, element));
            }
        }
        return new Pairing<>(List.copyOf(unmatched.values()), added, kept);
    }
}
