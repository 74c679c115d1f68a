package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Socket;
import org.orrery.component.SystemView;
import org.orrery.glue.Glue;
import org.orrery.model.Dictionary;
import org.orrery.parameter.ParameterBank;

/** Finds the successor's counterparts of things that are never copied: handles, lambdas, locks and static constants. */
final class Handles {
    /** The types of which a component object has only one. */
    private static final List<Class<?>> SINGLE = List.of(
            Context.class,
            SystemView.class,
            BufferSpace.class,
            BufferPool.class,
            Socket.class,
            Dictionary.class,
            Current.class,
            ParameterBank.class);

    private final Classes classes;
    private final IdentityHashMap<Object, Object> counterparts = new IdentityHashMap<>();
    private final Map<Class<?>, Object> singles = new HashMap<>();
    private final Set<Object> constants = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Class<?>> classesRead = new HashSet<>();

    Handles(Classes classes) {
        this.classes = classes;
    }

    /** Notes two that are in the same place, and the connectors that they give. */
    void pair(Object old, Object own) {
        if (counterparts.putIfAbsent(old, own) != null) {
            return;
        }
        if (old instanceof Outlet<?> before && own instanceof Outlet<?> after) {
            pair(before.get(), after.get());
            pair(before.waiting(), after.waiting());
        } else if (old instanceof Outlets<?> before && own instanceof Outlets<?> after) {
            for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
                pair(before.get(i), after.get(i));
                pair(before.waiting(i), after.waiting(i));
            }
        } else if (Form.isOutputs(old.getClass()) && Form.isOutputs(own.getClass())) {
            Map<String, Field> fields = Members.fields(own.getClass(), false);
            Members.fields(old.getClass(), false).forEach((name, field) -> {
                Field match = fields.get(name);
                if (match != null && TypeNames.same(field.getGenericType(), match.getGenericType())) {
                    pair(requireNonNull(Members.read(field, old)), requireNonNull(Members.read(match, own)));
                }
            });
        }
    }

    /** Notes a handle of the successor's, in case the old one is in a field of another name. */
    void offer(Object own) {
        singles.putIfAbsent(kindOf(own), own);
    }

    /** Pairs the static constants of an old class, of its superclasses and of the class that it is nested in, by name. */
    void pairConstants(Class<?> old) {
        List<Class<?>> owners = Members.levels(old);
        owners.add(old.getNestHost());
        for (Class<?> owner : owners) {
            Class<?> successor = classes.find(owner);
            if (successor != null && !Form.isOfJdk(owner) && classesRead.add(owner)) {
                Map<String, Object> own = Members.constants(successor);
                constants.addAll(own.values());
                Members.constants(owner).forEach((name, value) -> {
                    Object match = own.get(name);
                    if (match != null) {
                        counterparts.putIfAbsent(value, match);
                    }
                });
            }
        }
    }

    /** Whether an object of the successor's is a static constant, and so must not be filled. */
    boolean isConstant(Object own) {
        return constants.contains(own);
    }

    @Nullable
    Object counterpartOf(Object old, Form form) {
        Object found = counterparts.get(old);
        if (found == null && form == Form.HANDLE && kindOf(old) != Object.class) {
            return singles.get(kindOf(old));
        }
        return found;
    }

    private static Class<?> kindOf(Object handle) {
        for (Class<?> kind : SINGLE) {
            if (kind.isInstance(handle)) {
                return kind;
            }
        }
        return Form.isOutputs(handle.getClass()) ? Glue.class : Object.class;
    }
}
