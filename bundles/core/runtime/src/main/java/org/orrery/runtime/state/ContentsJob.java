package org.orrery.runtime.state;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The work on something that has elements, or keys and values. */
abstract class ContentsJob extends Job {
    static final Object[] EMPTY = {};

    final boolean keyed;

    @Nullable
    Object[] contents = EMPTY;

    @Nullable
    Object[] converted = EMPTY;

    /** What the successor has in the same places: at the same index, or under a key that prints the same. */
    private @Nullable Object[] offers = EMPTY;

    private @Nullable Object[] before = EMPTY;

    ContentsJob(Image image, Scope scope) {
        super(image, scope);
        keyed = image.source instanceof Map;
    }

    final void read(@Nullable Object[] old, @Nullable Object[] successors) {
        contents = old;
        converted = new Object[old.length];
        offers = image.source instanceof Set ? EMPTY : aligned(successors);
        if (keyed && image.confirmed instanceof Map) {
            before = aligned(Containers.contents(image.confirmed));
        }
    }

    private @Nullable Object[] aligned(@Nullable Object[] others) {
        if (!keyed || others.length == 0) {
            return others;
        }
        Map<String, @Nullable Object> byKey = new HashMap<>();
        for (int i = 0; i < others.length; i += 2) {
            byKey.put(nameOf(others[i]), others[i + 1]);
        }
        @Nullable Object[] aligned = new Object[contents.length];
        for (int i = 0; i < contents.length; i += 2) {
            aligned[i + 1] = byKey.get(nameOf(contents[i]));
        }
        return aligned;
    }

    private static String nameOf(@Nullable Object key) {
        return key instanceof Enum<?> constant ? constant.name() : String.valueOf(key);
    }

    /** The successor's counterpart of the comparator that the old container has. */
    final @Nullable Comparator<?> order(Transfer transfer) {
        Comparator<?> order = Containers.orderOf(image.source);
        if (order == null) {
            return null;
        }
        Object copy = transfer.convert(new ValueJob(this, scope, "comparator()", order, null, Hold.HELD));
        // A migration's argument has no place in the successor, but the field that it came from may have.
        Object own = transfer.pairing().hintFor(image.source);
        Object found = copy == null && own != null ? Containers.orderOf(own) : copy;
        if (found == null) {
            throw Obstacle.uncarried("a collection that is sorted by a lambda, whose code cannot be carried");
        }
        return (Comparator<?>) found;
    }

    @Override
    final int size() {
        return contents.length;
    }

    @Override
    final @Nullable Object part(int index, Transfer transfer) {
        return contents[index];
    }

    @Override
    final @Nullable Object offer(int index) {
        return index < offers.length ? offers[index] : null;
    }

    @Override
    final @Nullable Object confirmed(int index) {
        return index < before.length && before[index] != null ? before[index] : KEEP;
    }

    @Override
    final String step(int index) {
        if (!keyed) {
            return "[" + index + "]";
        }
        return index % 2 == 0 ? "[a key]" : "[" + nameOf(contents[index - 1]) + "]";
    }
}
