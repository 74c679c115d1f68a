package org.orrery.runtime.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether what a final field holds can change. If it cannot, it is the constructor's and is no state. */
enum Constancy {
    CONSTANT,
    /** Only the object can tell, as for a {@code List}. */
    UNKNOWN,
    CHANGING;

    private static final Set<Class<?>> MAY_BE_FROZEN =
            Set.of(Collection.class, List.class, Set.class, Map.class, Map.Entry.class, Optional.class);

    static Constancy of(Type type) {
        return of(type, new HashSet<>());
    }

    static boolean isConstant(Field field) {
        return Members.isFinal(field) && of(field.getGenericType()) == CONSTANT;
    }

    static boolean mayBeFrozen(Class<?> type) {
        return MAY_BE_FROZEN.contains(type);
    }

    /** Whether an object holds no state. It looks only at what cannot change, so any thread may ask. */
    static boolean holdsNoState(Classes classes, @Nullable Object value) {
        if (value == null) {
            return true;
        }
        return switch (classes.formOf(value.getClass())) {
            case VALUE, ENUM, HANDLE, LAMBDA, LOCK, FOREIGN -> true;
            case SHARED, CELL, ARRAY, CONTAINER -> false;
            case RECORD, OBJECT -> classes.constancyOf(value.getClass()) == CONSTANT;
            case FROZEN ->
                Frozen.isView(value) || Stream.of(Frozen.contents(value)).allMatch(part -> holdsNoState(classes, part));
        };
    }

    private static Constancy of(Type type, Set<Class<?>> seen) {
        Class<?> raw = TypeNames.raw(type);
        if (raw == Optional.class) {
            return TypeNames.within(type).stream()
                    .map(part -> of(part, seen))
                    .findFirst()
                    .orElse(UNKNOWN);
        } else if (raw == Object.class || mayBeFrozen(raw)) {
            return UNKNOWN;
        } else if (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)) {
            return CHANGING;
        }
        return switch (Form.of(raw)) {
            case VALUE, ENUM, HANDLE, LAMBDA, LOCK, FOREIGN -> CONSTANT;
            case SHARED, CELL, ARRAY, CONTAINER -> CHANGING;
            case FROZEN -> UNKNOWN;
            case RECORD, OBJECT -> ofFields(raw, seen);
        };
    }

    private static Constancy ofFields(Class<?> type, Set<Class<?>> seen) {
        if (Form.isSettings(type) || !seen.add(type)) {
            return CONSTANT;
        } else if (type.isInterface()) {
            long abstracts = Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .count();
            return !type.isSealed() && abstracts == 1 || type.getName().endsWith("Outputs") ? CONSTANT : UNKNOWN;
        }
        Constancy most = Modifier.isAbstract(type.getModifiers()) ? UNKNOWN : CONSTANT;
        for (Field field : Members.fields(type, false).values()) {
            Constancy part = Members.isFinal(field) ? of(field.getGenericType(), seen) : CHANGING;
            most = part.compareTo(most) > 0 ? part : most;
        }
        return most;
    }
}
