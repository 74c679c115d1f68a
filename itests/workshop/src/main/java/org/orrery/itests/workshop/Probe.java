package org.orrery.itests.workshop;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/**
 * A test's way into the specimens. They call {@link #at} with the name of a point, such as {@code counter.resume}, and
 * whatever the test has attached there runs on their thread.
 *
 * <p>It is static because a constructor and a migration have no outputs. A framework must export this package from the
 * class path, so that every version of every specimen sees the same class.
 */
public final class Probe {
    private static final Map<String, List<Consumer<Object>>> ATTACHED = new ConcurrentHashMap<>();
    private static final Queue<Hold> HOLDS = new ConcurrentLinkedQueue<>();

    private Probe() {}

    public static void at(String point, Object value) {
        ATTACHED.getOrDefault(point, List.of()).forEach(action -> action.accept(value));
    }

    public static void on(String point, Consumer<Object> action) {
        ATTACHED.computeIfAbsent(point, first -> new CopyOnWriteArrayList<>()).add(action);
    }

    /** The values that pass a point from now on, in order. */
    public static <T> Queue<T> record(String point, Class<T> type) {
        Queue<T> values = new LinkedBlockingQueue<>();
        on(point, value -> values.add(type.cast(value)));
        return values;
    }

    /** Has each thread that comes to a point throw. */
    public static void fail(String point, String message) {
        on(point, value -> {
            throw new IllegalStateException(message);
        });
    }

    /** Keeps each thread that comes to a point there, until the result is closed. */
    public static Hold hold(String point) {
        Hold hold = new Hold(point);
        HOLDS.add(hold);
        on(point, value -> hold.stay());
        return hold;
    }

    public static void detach(String point) {
        ATTACHED.remove(point);
    }

    /** Detaches everything, and lets every thread go. */
    public static void reset() {
        ATTACHED.clear();
        HOLDS.forEach(Hold::close);
        HOLDS.clear();
    }
}
