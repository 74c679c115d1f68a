package org.orrery.runtime.state;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The JDK's containers that their holder cannot change: {@code List.of} and its kin, optionals and unmodifiable views. */
final class Frozen {
    private static final String VIEW = "java.util.Collections$Unmodifiable";
    private static final String IMMUTABLE = "java.util.ImmutableCollections$";

    /** One of each kind that {@link #build} tells apart. A snapshot holds their positions, so a new one goes last. */
    private static final List<Object> KINDS = List.of(
            Optional.empty(),
            Map.entry(0, 0),
            Collections.emptySortedMap(),
            Collections.emptySortedSet(),
            Map.of(),
            Set.of(),
            Collections.unmodifiableList(Arrays.asList()),
            List.of());

    private Frozen() {}

    static int kindOf(Object frozen) {
        List<Class<?>> kinds =
                List.of(Optional.class, Map.Entry.class, SortedMap.class, SortedSet.class, Map.class, Set.class);
        for (int kind = 0; kind < kinds.size(); kind++) {
            if (kinds.get(kind).isInstance(frozen)) {
                return kind;
            }
        }
        return kinds.size() + (isView(frozen) ? 0 : 1);
    }

    /** One to {@link #build} another like. */
    static Object ofKind(int kind) {
        return KINDS.get(kind);
    }

    static boolean includes(Class<?> type) {
        String name = type.getName();
        return type == Optional.class
                || type == AbstractMap.SimpleImmutableEntry.class
                || name.equals("java.util.KeyValueHolder")
                || (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))
                        && (name.startsWith(IMMUTABLE)
                                || name.startsWith(VIEW)
                                || name.startsWith("java.util.Collections$Empty")
                                || name.startsWith("java.util.Collections$Singleton")
                                || name.equals("java.util.Collections$CopiesList"));
    }

    /** Whether it shows another collection, which may be changing. */
    static boolean isView(Object frozen) {
        return frozen.getClass().getName().startsWith(VIEW);
    }

    static @Nullable Object[] contents(Object frozen) {
        if (frozen instanceof Optional<?> optional) {
            return optional.isPresent() ? new Object[] {optional.get()} : new Object[0];
        } else if (frozen instanceof Map.Entry<?, ?> entry) {
            return new Object[] {entry.getKey(), entry.getValue()};
        }
        return Containers.contents(frozen);
    }

    /** One like an old one, with other contents. Sets and maps keep the order in which they were iterated. */
    @SuppressWarnings("unchecked") // The comparator is that of the same elements.
    static Object build(Object old, @Nullable Comparator<?> order, @Nullable Object[] contents) {
        if (old instanceof Optional) {
            return Optional.ofNullable(contents.length == 0 ? null : contents[0]);
        } else if (old instanceof Map.Entry) {
            return new AbstractMap.SimpleImmutableEntry<>(contents[0], contents[1]);
        } else if (old instanceof SortedMap) {
            return Collections.unmodifiableNavigableMap(filled(new TreeMap<>((Comparator<Object>) order), contents));
        } else if (old instanceof SortedSet) {
            return Collections.unmodifiableNavigableSet(filled(new TreeSet<>((Comparator<Object>) order), contents));
        } else if (old instanceof Map) {
            return Collections.unmodifiableMap(filled(new LinkedHashMap<>(), contents));
        } else if (old instanceof Set) {
            return Collections.unmodifiableSet(filled(new LinkedHashSet<>(), contents));
        }
        List<@Nullable Object> list = Arrays.asList(contents);
        return isView(old) || list.contains(null) ? Collections.unmodifiableList(list) : List.copyOf(list);
    }

    private static <T> T filled(T container, @Nullable Object[] contents) {
        Containers.fill(container, contents);
        return container;
    }
}
