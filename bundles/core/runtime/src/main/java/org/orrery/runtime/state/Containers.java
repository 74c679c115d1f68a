package org.orrery.runtime.state;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's collections, maps and atomic references whose contents can change. A map's contents are key, value, key... */
@SuppressWarnings({"unchecked", "rawtypes", "JdkObsolete"}) // The elements are of whatever classes the old one held.
final class Containers {
    private static final Map<Class<?>, Blank> BLANKS = new HashMap<>();
    private static final Class<?> FIXED_LIST = Arrays.asList().getClass();

    /** These can be filled through their interfaces, but do not tell what they wrap. */
    private static final Pattern WRAPPER =
            Pattern.compile("java\\.util\\.Collections\\$(Synchronized|Checked|AsLIFO|(Sequenced)?SetFromMap).*");

    /** Makes an empty container of the same kind and bounds as an old one. */
    private interface Blank {
        Object like(Object old, @Nullable Comparator order, Classes classes);
    }

    static {
        plain(ArrayDeque::new);
        plain(ArrayList::new);
        plain(AtomicReference::new);
        plain(ConcurrentHashMap::new);
        plain(ConcurrentLinkedDeque::new);
        plain(ConcurrentLinkedQueue::new);
        plain(CopyOnWriteArrayList::new);
        plain(CopyOnWriteArraySet::new);
        plain(HashMap::new);
        plain(HashSet::new);
        plain(Hashtable::new);
        plain(IdentityHashMap::new);
        plain(LinkedHashSet::new);
        plain(LinkedList::new);
        plain(LinkedTransferQueue::new);
        plain(Stack::new);
        plain(Vector::new);
        plain(ConcurrentHashMap::newKeySet);
        plain(() -> Collections.synchronizedList(new ArrayList<>()));
        plain(() -> Collections.synchronizedList(new LinkedList<>()));
        plain(() -> Collections.synchronizedSet(new LinkedHashSet<>()));
        plain(() -> Collections.synchronizedMap(new LinkedHashMap<>()));
        // A clone is the only way to learn whether it is in the order of access.
        BLANKS.put(LinkedHashMap.class, (old, order, classes) -> ((LinkedHashMap) old).clone());
        BLANKS.put(FIXED_LIST, (old, order, classes) -> Arrays.asList(new Object[((List) old).size()]));
        BLANKS.put(AtomicReferenceArray.class, (old, order, classes) -> new AtomicReferenceArray<>(Cells.length(old)));
        BLANKS.put(TreeMap.class, (old, order, classes) -> new TreeMap<>(order));
        BLANKS.put(TreeSet.class, (old, order, classes) -> new TreeSet<>(order));
        BLANKS.put(PriorityQueue.class, (old, order, classes) -> new PriorityQueue<>(order));
        BLANKS.put(PriorityBlockingQueue.class, (old, order, classes) -> new PriorityBlockingQueue<>(1, order));
        BLANKS.put(ConcurrentSkipListMap.class, (old, order, classes) -> new ConcurrentSkipListMap<>(order));
        BLANKS.put(ConcurrentSkipListSet.class, (old, order, classes) -> new ConcurrentSkipListSet<>(order));
        BLANKS.put(ArrayBlockingQueue.class, (old, order, classes) -> new ArrayBlockingQueue<>(bound(old)));
        BLANKS.put(LinkedBlockingQueue.class, (old, order, classes) -> new LinkedBlockingQueue<>(bound(old)));
        BLANKS.put(LinkedBlockingDeque.class, (old, order, classes) -> new LinkedBlockingDeque<>(bound(old)));
        BLANKS.put(EnumMap.class, (old, order, classes) -> new EnumMap(classes.successorOf(keyType((EnumMap) old))));
    }

    private Containers() {}

    private static void plain(Supplier<Object> blank) {
        BLANKS.put(blank.get().getClass(), (old, order, classes) -> blank.get());
    }

    static boolean includes(Class<?> type) {
        return BLANKS.containsKey(type)
                || EnumSet.class.isAssignableFrom(type)
                || WRAPPER.matcher(type.getName()).matches();
    }

    /** Whether it only shows the keys of a map, which has the state. */
    static boolean isView(Object container) {
        return container instanceof ConcurrentHashMap.KeySetView keys && keys.getMappedValue() == null;
    }

    /** Whether the contents of one can go into the other. */
    static boolean areAlike(Object one, Object other) {
        return one instanceof Map && other instanceof Map
                || one instanceof Collection && other instanceof Collection
                || one.getClass() == other.getClass();
    }

    /** Whether adding an element looks at the element. */
    static boolean inspects(Object container) {
        return container instanceof Map
                || container instanceof Set
                || container instanceof PriorityQueue
                || container instanceof PriorityBlockingQueue;
    }

    /** How many elements it has room for. */
    static int bound(Object container) {
        if (container instanceof BlockingQueue queue) {
            return (int) Math.min(Integer.MAX_VALUE, (long) queue.size() + queue.remainingCapacity());
        } else if (container instanceof AtomicReferenceArray array) {
            return array.length();
        }
        return isFixedList(container) ? ((List) container).size() : Integer.MAX_VALUE;
    }

    static boolean isFixedList(Object container) {
        return container.getClass() == FIXED_LIST;
    }

    static @Nullable Comparator<?> orderOf(Object container) {
        if (container instanceof SortedMap map) {
            return map.comparator();
        } else if (container instanceof SortedSet set) {
            return set.comparator();
        } else if (container instanceof PriorityQueue queue) {
            return queue.comparator();
        }
        return container instanceof PriorityBlockingQueue queue ? queue.comparator() : null;
    }

    static Object blank(Object old, @Nullable Comparator<?> order, Classes classes) {
        if (old instanceof EnumSet set) {
            Set<Enum> some = set.isEmpty() ? EnumSet.complementOf(set) : set;
            return some.isEmpty()
                    ? set.clone()
                    : EnumSet.noneOf(
                            (Class) classes.successorOf(some.iterator().next().getDeclaringClass()));
        }
        Blank blank = BLANKS.get(old.getClass());
        if (blank == null || isView(old)) {
            throw new Obstacle(
                    "holds a " + TypeNames.of(old.getClass()) + ", which cannot be made anew",
                    "Build it in the constructor and keep it in a final field");
        }
        return blank.like(old, order, classes);
    }

    static @Nullable Object[] contents(Object container) {
        if (container instanceof Collection collection) {
            return collection.toArray();
        } else if (container instanceof Map<?, ?> map) {
            List<@Nullable Object> contents = new ArrayList<>(2 * map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                contents.add(entry.getKey());
                contents.add(entry.getValue());
            }
            return contents.toArray();
        } else if (container instanceof AtomicReferenceArray array) {
            Object[] contents = new Object[array.length()];
            for (int i = 0; i < contents.length; i++) {
                contents[i] = array.get(i);
            }
            return contents;
        }
        return new Object[] {((AtomicReference) container).get()};
    }

    /** Replaces the contents. */
    static void fill(Object container, @Nullable Object[] contents) {
        if (isFixedList(container)) {
            Collections.copy((List) container, Arrays.asList(contents));
        } else if (container instanceof Collection collection) {
            collection.clear();
            collection.addAll(Arrays.asList(contents));
        } else if (container instanceof Map map) {
            map.clear();
            for (int i = 0; i < contents.length; i += 2) {
                map.put(contents[i], contents[i + 1]);
            }
        } else if (container instanceof AtomicReferenceArray array) {
            for (int i = 0; i < contents.length; i++) {
                array.set(i, contents[i]);
            }
        } else {
            ((AtomicReference) container).set(contents[0]);
        }
    }

    /** An empty {@code EnumMap} tells its key type only to serialization. */
    private static Class<?> keyType(EnumMap<?, ?> map) {
        if (!map.isEmpty()) {
            return map.keySet().iterator().next().getDeclaringClass();
        }
        List<Class<?>> written = new ArrayList<>();
        try (ObjectOutputStream spy = new ObjectOutputStream(OutputStream.nullOutputStream()) {
            @Override
            protected void annotateClass(Class<?> type) {
                written.add(type);
            }
        }) {
            spy.writeObject(map);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return written.stream().filter(Class::isEnum).findFirst().orElseThrow();
    }
}
