package org.orrery.runtime.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.Treatment;

/** The ways in which an object is carried. Its class decides. */
enum Form {
    /** Cannot change, and is shared as it is. */
    VALUE,
    ENUM,
    /** Given by the runtime to one component object. */
    HANDLE,
    LAMBDA,
    LOCK,
    /** Handed over by reference. */
    SHARED,
    /** An array of primitives or other values, or one of {@link Cells}. */
    CELL,
    /** An array of references. */
    ARRAY,
    /** One of {@link Containers}, whose contents can change. */
    CONTAINER,
    /** One of {@link Frozen}, which is made from its contents. */
    FROZEN,
    RECORD,
    OBJECT,
    /** Of the JDK, and opaque. */
    FOREIGN;

    static Form of(Class<?> type) {
        if (type.isPrimitive()) {
            return VALUE;
        } else if (type.isArray()) {
            return of(type.getComponentType()) == VALUE ? CELL : ARRAY;
        } else if (Enum.class.isAssignableFrom(type)) {
            return ENUM;
        }
        Treatment treatment = treatmentOf(type);
        if (treatment == Treatment.HANDLE || isOutputs(type) || type.getName().contains("_Connector$")) {
            return HANDLE;
        } else if (type.isHidden() || Proxy.isProxyClass(type)) {
            return LAMBDA;
        } else if (isOfJdk(type)) {
            return ofJdk(type, treatment);
        } else if (treatment == Treatment.VALUE && type.getName().startsWith("org.orrery.")) {
            return VALUE;
        } else if (treatment == Treatment.SHARED && type.getName().startsWith("org.orrery.runtime.")) {
            return SHARED;
        } else if (type.isRecord()) {
            return RECORD;
        }
        if (!hasHiddenState(type)) {
            return OBJECT;
        }
        return onlyRefinesAContainer(type) ? CONTAINER : FOREIGN;
    }

    /** Whether an object of this form is reproduced part by part. */
    boolean isCopied() {
        return compareTo(CELL) >= 0 && this != FOREIGN;
    }

    static boolean isOfJdk(Class<?> type) {
        return type.getModule().isNamed() && type.getModule().getLayer() == ModuleLayer.boot();
    }

    /** The generated implementation of a component's outputs. */
    static boolean isOutputs(Class<?> type) {
        return type.getName().endsWith("_Glue$HostedOutputs");
    }

    /** A component's settings are the assembly's, whatever they hold. */
    static boolean isSettings(Class<?> type) {
        return type.isRecord() && type.getName().endsWith("$Settings");
    }

    private static Form ofJdk(Class<?> type, @Nullable Treatment treatment) {
        if (Containers.includes(type)) {
            return CONTAINER;
        } else if (Frozen.includes(type)) {
            return FROZEN;
        } else if (treatment == null) {
            return type == Object.class ? LOCK : FOREIGN;
        }
        return switch (treatment) {
            case VALUE -> VALUE;
            case HANDLE -> HANDLE;
            case LOCK -> LOCK;
            case SHARED -> SHARED;
            case CELL -> CELL;
            case CONTAINER -> FOREIGN;
        };
    }

    private static @Nullable Treatment treatmentOf(Class<?> type) {
        Treatment found = Treatment.of(type.getName()).orElse(null);
        if (found == null && type.getSuperclass() != null) {
            found = treatmentOf(type.getSuperclass());
        }
        for (Class<?> implemented : type.getInterfaces()) {
            found = found == null ? treatmentOf(implemented) : found;
        }
        return found;
    }

    /** As does a {@code LinkedHashMap} that overrides {@code removeEldestEntry}. */
    private static boolean onlyRefinesAContainer(Class<?> type) {
        List<Class<?>> levels = Members.levels(type);
        return Containers.includes(levels.get(levels.size() - 1).getSuperclass())
                && Members.fields(type, false).values().stream().allMatch(Field::isSynthetic);
    }

    /** Whether it inherits state from a class of the JDK, which reflection cannot reach. */
    private static boolean hasHiddenState(Class<?> type) {
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            if (isOfJdk(level)
                    && level != Object.class
                    && level != Number.class
                    && !(Modifier.isAbstract(level.getModifiers())
                            && level.getName().startsWith("java.util.Abstract"))) {
                return true;
            }
        }
        return false;
    }
}
