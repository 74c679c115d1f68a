package org.orrery.launcher;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Follows the services that match a filter, and keeps the best-ranked one under each key. */
final class Watch<K> {
    private final BundleContext context;
    private final Changes changes;
    private final ServiceTracker<Object, K> tracker;
    private final Map<K, TreeSet<ServiceReference<Object>>> candidates = new HashMap<>();
    private final Map<K, Choice> chosen = new ConcurrentHashMap<>();
    private final BiConsumer<K, Optional<Object>> listener;

    private volatile boolean closed;

    private record Choice(ServiceReference<Object> reference, Object service) {}

    /**
     * Starts to follow them at {@link #open}.
     *
     * @param keyOf gives no key for a service that is of no interest
     * @param listener is told of each new choice, and of a loss while the service still works
     */
    Watch(
            BundleContext context,
            String filter,
            Changes changes,
            Function<ServiceReference<?>, Optional<K>> keyOf,
            BiConsumer<K, Optional<Object>> listener) {
        this.context = context;
        this.changes = changes;
        this.listener = listener;
        try {
            tracker = new ServiceTracker<>(context, context.createFilter(filter), null) {
                @Override
                public @Nullable K addingService(ServiceReference<Object> reference) {
                    Optional<K> key = keyOf.apply(reference);
                    key.ifPresent(found -> update(found, references -> references.add(reference)));
                    return key.orElse(null);
                }

                @Override
                public void removedService(ServiceReference<Object> reference, K key) {
                    update(key, references -> references.removeIf(reference::equals));
                }
            };
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(filter, e);
        }
    }

    /** Takes in services whose types this bundle cannot load, as a user's own connector types are. */
    void open() {
        tracker.open(true);
    }

    /** Releases the services. The listener is not told. */
    void close() {
        closed = true;
        tracker.close();
        chosen.values().forEach(this::release);
        chosen.clear();
    }

    Optional<Object> get(K key) {
        return Optional.ofNullable(chosen.get(key)).map(Choice::service);
    }

    private void update(K key, Consumer<Set<ServiceReference<Object>>> edit) {
        if (closed) {
            return;
        }
        changes.make(() -> {
            if (closed) {
                return;
            }
            TreeSet<ServiceReference<Object>> references = candidates.computeIfAbsent(key, unused -> new TreeSet<>());
            edit.accept(references);
            if (references.isEmpty()) {
                candidates.remove(key);
            }
            Choice before = chosen.get(key);
            if (before != null && references.contains(before.reference())) {
                return;
            }
            if (before != null) {
                chosen.remove(key);
                listener.accept(key, Optional.empty());
                release(before);
            }
            for (ServiceReference<Object> reference : List.copyOf(references.descendingSet())) {
                // A component whose activation fails has a reference and no service.
                Object service = context.getService(reference);
                if (service != null) {
                    chosen.put(key, new Choice(reference, service));
                    listener.accept(key, Optional.of(service));
                    return;
                }
            }
        });
    }

    private void release(Choice choice) {
        try {
            context.ungetService(choice.reference());
        } catch (IllegalStateException launcherHasStopped) {
            // The framework has released it for us.
        }
    }
}
