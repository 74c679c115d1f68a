package org.orrery.runtime.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.component.Migrate;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;

/** The objects that a constructor has made, and the static constants, each with a way to it that holds in another JVM. */
final class Landmarks {
    /** An object, and the step to it from its holder. With no holder it is the component, or a class that has constants. */
    static final class Place {
        final Object object;
        final @Nullable Place holder;
        final String step;
        final boolean isConstant;

        Place(Object object, @Nullable Place holder, String step) {
            this.object = object;
            this.holder = holder;
            this.step = step;
            isConstant = holder == null ? !step.isEmpty() : holder.isConstant;
        }
    }

    /** Stands for a class as the holder of its constants. */
    record Statics(Class<?> owner) {}

    private final IdentityHashMap<Object, Place> places = new IdentityHashMap<>();
    private final Set<Class<?>> classesRead = new HashSet<>();
    private final Map<Class<?>, Form> forms = new HashMap<>();

    Landmarks(Object component) {
        addConstantsOf(component.getClass());
        Place root = new Place(component, null, "");
        places.put(component, root);
        explore(root);
    }

    @Nullable
    Place find(Object object) {
        addConstantsOf(object.getClass());
        return places.get(object);
    }

    /** Whether a migration runs when the component is carried, which may then fill transient fields. */
    boolean hasMigrations() {
        return forms.entrySet().stream().anyMatch(entry -> entry.getValue() == Form.OBJECT && migrates(entry.getKey()));
    }

    static boolean migrates(Class<?> type) {
        return !Members.methods(type, Migrate.class).isEmpty();
    }

    Form formOf(Object object) {
        return forms.computeIfAbsent(object.getClass(), Form::of);
    }

    /** What an object leads to, by step. What has no place that would be the same in another JVM is left out. */
    static Map<String, Object> stepsFrom(Object holder, Form form) {
        Map<String, Object> steps = new LinkedHashMap<>();
        if (holder instanceof Statics statics) {
            steps.putAll(Members.constants(statics.owner()));
        } else if (form == Form.OBJECT || form == Form.RECORD || Form.isOutputs(holder.getClass())) {
            Members.allFields(holder.getClass())
                    .forEach((name, field) -> add(steps, name, Members.read(field, holder)));
        } else if (form == Form.HANDLE) {
            addHandles(steps, holder);
        } else if (form == Form.ARRAY) {
            addAll(steps, (Object[]) holder);
        } else if (form == Form.CONTAINER || form == Form.FROZEN) {
            addContents(steps, holder, form);
        }
        return steps;
    }

    private static void addHandles(Map<String, Object> steps, Object handle) {
        if (handle instanceof Outlet<?> outlet) {
            add(steps, "get", outlet.get());
            add(steps, "waiting", outlet.waiting());
        } else if (handle instanceof Outlets<?> outlets) {
            for (int index = 0; index < outlets.size(); index++) {
                add(steps, "get " + index, outlets.get(index));
                add(steps, "waiting " + index, outlets.waiting(index));
            }
        } else if (handle instanceof Context context) {
            add(steps, "self", context.self());
            add(steps, "system", context.system());
            add(steps, "buffers", context.buffers());
        }
    }

    private static void addContents(Map<String, Object> steps, Object container, Form form) {
        add(steps, "order", Containers.orderOf(container));
        if (container instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (key instanceof Enum<?> constant) {
                    add(steps, "Enum " + constant.name(), value);
                } else if (key != null && Leaves.isPlain(key)) {
                    add(steps, key.getClass().getSimpleName() + " " + key, value);
                }
            });
        } else if (container instanceof List
                || container instanceof Deque
                || container instanceof Optional
                || container instanceof AtomicReference
                || container instanceof AtomicReferenceArray) {
            addAll(steps, form == Form.FROZEN ? Frozen.contents(container) : Containers.contents(container));
        }
    }

    private static void addAll(Map<String, Object> steps, @Nullable Object[] elements) {
        for (int index = 0; index < elements.length; index++) {
            if (elements[index] != null) {
                add(steps, Integer.toString(index), elements[index]);
            }
        }
    }

    private static void add(Map<String, Object> steps, String step, @Nullable Object part) {
        if (part != null && !Leaves.isPlain(part) && !(part instanceof Enum)) {
            steps.put(step, part);
        }
    }

    private void addConstantsOf(Class<?> type) {
        if (classesRead.contains(type)) {
            return;
        }
        Form form = forms.computeIfAbsent(type, Form::of);
        if (form != Form.OBJECT && form != Form.RECORD && form != Form.LAMBDA) {
            classesRead.add(type);
            return;
        }
        List<Class<?>> owners = Members.levels(type);
        owners.add(type.getNestHost());
        owners.addAll(List.of(type.getInterfaces()));
        for (Class<?> owner : owners) {
            if (classesRead.add(owner) && !Form.isOfJdk(owner) && !owner.isHidden()) {
                explore(new Place(new Statics(owner), null, owner.getName()));
            }
        }
    }

    private void explore(Place start) {
        Deque<Place> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            Place holder = waiting.remove();
            stepsFrom(holder.object, formOf(holder.object)).forEach((step, part) -> {
                if (!Leaves.isPlain(part) && !(part instanceof Enum) && find(part) == null) {
                    Place place = new Place(part, holder, step);
                    places.put(part, place);
                    waiting.add(place);
                }
            });
        }
    }
}
