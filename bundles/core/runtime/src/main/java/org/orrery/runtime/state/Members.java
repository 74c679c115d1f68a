package org.orrery.runtime.state;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reflection on the fields and methods of a bundle's classes. */
final class Members {
    /** How many calls JDK 17 makes natively before it generates a class for them, which would take a millisecond. */
    private static final int CALLS_TO_INFLATE = 17;

    /** Later JDKs reach a field through a method handle, and generate a class for each that has been used 128 times. */
    static final int USES_TO_SETTLE = Runtime.version().feature() > 17 ? 130 : 1;

    private Members() {}

    /** The instance fields that are transient, or those that are not. One that a subclass hides goes by a longer name. */
    static Map<String, Field> fields(Class<?> type, boolean transients) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Class<?> level : levels(type)) {
            for (Field field : level.getDeclaredFields()) {
                int modifiers = field.getModifiers();
                if (!Modifier.isStatic(modifiers) && Modifier.isTransient(modifiers) == transients) {
                    field.setAccessible(true);
                    if (fields.putIfAbsent(field.getName(), field) != null) {
                        fields.put(TypeNames.of(level) + "." + field.getName(), field);
                    }
                }
            }
        }
        return fields;
    }

    /** The instance fields, transient or not. */
    static Map<String, Field> allFields(Class<?> type) {
        Map<String, Field> all = fields(type, false);
        fields(type, true).forEach(all::putIfAbsent);
        return all;
    }

    /** The objects in a class's own static final fields. Reading them initializes the class. */
    static Map<String, Object> constants(Class<?> type) {
        Map<String, Object> constants = new HashMap<>();
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())
                    && isFinal(field)
                    && !field.isSynthetic()
                    && !field.getType().isPrimitive()) {
                field.setAccessible(true);
                Object value = read(field, null);
                if (value != null) {
                    constants.put(field.getName() + " " + field.getGenericType().getTypeName(), value);
                }
            }
        }
        return constants;
    }

    /** In the order of their names, those of a subclass first. An overridden one is left out. */
    static List<Method> methods(Class<?> type, Class<? extends Annotation> annotation) {
        Map<String, Method> methods = new LinkedHashMap<>();
        for (Class<?> level : levels(type)) {
            Method[] declared = level.getDeclaredMethods();
            Arrays.sort(declared, Comparator.comparing(Method::toString));
            for (Method method : declared) {
                if (!method.isBridge() && method.isAnnotationPresent(annotation)) {
                    method.setAccessible(true);
                    String owner = Modifier.isPrivate(method.getModifiers()) ? level.getName() : "";
                    methods.putIfAbsent(owner + method.getName() + Arrays.toString(method.getParameterTypes()), method);
                }
            }
        }
        return List.copyOf(methods.values());
    }

    /** The class and those of its superclasses that are not the JDK's. */
    static List<Class<?>> levels(Class<?> type) {
        List<Class<?>> levels = new ArrayList<>();
        for (Class<?> level = type; level != null && !Form.isOfJdk(level); level = level.getSuperclass()) {
            levels.add(level);
        }
        return levels;
    }

    static boolean isFinal(Field field) {
        return Modifier.isFinal(field.getModifiers());
    }

    static @Nullable Object read(Field field, @Nullable Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw Obstacle.thrownBy("reading it", e);
        }
    }

    static void write(Field field, Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException | IllegalArgumentException e) {
            throw new Obstacle(
                    "cannot be given " + (value == null ? "null" : "a " + TypeNames.of(value.getClass())),
                    Obstacle.MIGRATE_HOLDER);
        }
    }

    static @Nullable Object call(Method method, Object owner, @Nullable Object... arguments) {
        try {
            return method.invoke(owner, arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw Obstacle.thrownBy("the migration " + method.getName(), e);
        }
    }

    /** Has the JDK build what calls a method or constructor, by calls that it must reject before anything runs. */
    static void warm(Attempt withWrongArguments) {
        for (int i = 0; i < CALLS_TO_INFLATE; i++) {
            try {
                withWrongArguments.run();
            } catch (ReflectiveOperationException | RuntimeException expected) {
                // Being rejected is the point.
            }
        }
    }

    /** A reflective call. */
    interface Attempt {
        void run() throws ReflectiveOperationException;
    }
}
