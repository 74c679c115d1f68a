package org.orrery.runtime.state;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which class of the successor stands for each old one. All that is remembered about classes is here, and dies with it. */
final class Classes {
    private final Class<?> from;
    private final Class<?> to;
    private final Map<Class<?>, Class<?>> standIns;
    private final Map<Class<?>, Form> forms = new HashMap<>();
    private final Map<Class<?>, Class<?>> successors = new HashMap<>();
    private final Map<Class<?>, Constancy> constancies = new HashMap<>();
    private final Map<Class<?>, Mapping> mappings = new HashMap<>();
    private final Map<Class<?>, Map<String, Object>> enums = new HashMap<>();

    Classes(Class<?> from, Class<?> to) {
        this(from, to, Map.of());
        successors.put(from, to);
    }

    private Classes(Class<?> from, Class<?> to, Map<Class<?>, Class<?>> standIns) {
        this.from = from;
        this.to = to;
        this.standIns = standIns;
        successors.putAll(standIns);
    }

    /** The same, but for some old classes that others stand in for. */
    Classes with(Map<Class<?>, Class<?>> more) {
        return new Classes(from, to, Map.copyOf(more));
    }

    boolean hasStandIn(Class<?> old) {
        return standIns.containsKey(old);
    }

    /** Whether a class is of the successor's bundle. */
    boolean isOwn(Class<?> type) {
        return type.getClassLoader() == to.getClassLoader();
    }

    /** Whether an old class goes with its bundle. */
    boolean retires(Class<?> old) {
        return old.getClassLoader() == from.getClassLoader() && !isOwn(old);
    }

    Form formOf(Class<?> type) {
        Form form = forms.get(type);
        if (form == null) {
            form = Form.of(type);
            forms.put(type, form);
        }
        return form;
    }

    Constancy constancyOf(Class<?> type) {
        Constancy constancy = constancies.get(type);
        if (constancy == null) {
            constancy = Constancy.of(type);
            constancies.put(type, constancy);
        }
        return constancy;
    }

    /** The class of the same name as the successor sees it, if there is one. */
    @Nullable
    Class<?> find(Class<?> old) {
        Class<?> found = successors.get(old);
        if (found == null) {
            found = lookUp(old);
            if (found != null) {
                successors.put(old, found);
            }
        }
        return found;
    }

    Class<?> successorOf(Class<?> old) {
        Class<?> found = find(old);
        if (found == null) {
            throw new Obstacle(
                    "holds a " + TypeNames.of(old) + ", a class that the new version lacks",
                    "Keep the class, or give the field that holds it a @Migrate method");
        }
        return found;
    }

    Mapping mappingOf(Class<?> old) {
        Mapping mapping = mappings.get(old);
        if (mapping == null) {
            Class<?> successor = successorOf(old);
            if (formOf(successor) != Form.OBJECT && formOf(successor) != Form.RECORD) {
                throw anotherKind(old);
            }
            mapping = new Mapping(this, old, successor);
            mappings.put(old, mapping);
        }
        return mapping;
    }

    /** The successor's constant of the same name. */
    Object constantFor(Enum<?> old) {
        Object constant = constantsFor(old.getDeclaringClass()).get(old.name());
        if (constant == null) {
            throw new Obstacle(
                    "is " + old.name() + ", which the enum " + TypeNames.of(old.getDeclaringClass())
                            + " lacks in the version that takes over",
                    "Keep the constant, or wait until it is out of use");
        }
        return constant;
    }

    Map<String, Object> constantsFor(Class<?> oldEnum) {
        Map<String, Object> constants = enums.get(oldEnum);
        if (constants == null) {
            Class<?> successor = successorOf(oldEnum);
            if (!successor.isEnum()) {
                throw anotherKind(oldEnum);
            }
            constants = new HashMap<>();
            for (Object constant : successor.getEnumConstants()) {
                constants.put(((Enum<?>) constant).name(), constant);
            }
            enums.put(oldEnum, constants);
        }
        return constants;
    }

    /** This does not initialize the class. */
    static List<String> constantNames(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(Field::isEnumConstant)
                .map(Field::getName)
                .toList();
    }

    /** Whether an old type is the new one, by name or through the classes that stand in. */
    boolean agree(Type old, Type now) {
        if (TypeNames.same(old, now)) {
            return true;
        }
        Class<?> raw = TypeNames.raw(old);
        List<Type> oldParts = TypeNames.within(old);
        List<Type> parts = TypeNames.within(now);
        return !standIns.isEmpty()
                && find(raw) == TypeNames.raw(now)
                && oldParts.size() == parts.size()
                && IntStream.range(0, parts.size()).allMatch(i -> agree(oldParts.get(i), parts.get(i)));
    }

    private static Obstacle anotherKind(Class<?> old) {
        return new Obstacle(
                "holds a " + TypeNames.of(old) + ", which has become another kind of class", Obstacle.MIGRATE_HOLDER);
    }

    private @Nullable Class<?> lookUp(Class<?> old) {
        if (old.isArray()) {
            Class<?> element = find(old.getComponentType());
            return element == null ? null : element.arrayType();
        } else if (Form.isOfJdk(old) || isOwn(old)) {
            return old;
        }
        try {
            return Class.forName(old.getName(), false, to.getClassLoader());
        } catch (ClassNotFoundException e) {
            // Another bundle's private class is as good as it was.
            return retires(old) ? null : old;
        }
    }
}
