package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.component.Migrate;

/**
 * A {@link Migrate} method that applies to the old class.
 *
 * @param classes what its argument is made of
 */
record Migration(String name, Field from, Method method, Classes classes) {

    /** The one of these methods that takes an old field: by its very type if any does, else by classes that stand in. */
    static Optional<Migration> find(Classes classes, String name, Field from, List<Method> methods) {
        Migration found = null;
        for (Method method : methods) {
            if (method.getAnnotation(Migrate.class).value().equals(name) && method.getParameterCount() == 1) {
                Map<Class<?>, Class<?>> standIns = new HashMap<>();
                if (matches(classes, from.getGenericType(), method.getGenericParameterTypes()[0], standIns)) {
                    if (standIns.isEmpty()) {
                        return Optional.of(new Migration(name, from, method, classes));
                    }
                    found = found == null ? new Migration(name, from, method, classes.with(standIns)) : found;
                }
            }
        }
        return Optional.ofNullable(found);
    }

    private static boolean matches(Classes classes, Type old, Type wanted, Map<Class<?>, Class<?>> standIns) {
        if (TypeNames.same(old, wanted)) {
            return true;
        }
        List<Type> oldParts = TypeNames.within(old);
        List<Type> wantedParts = TypeNames.within(wanted);
        if (oldParts.size() != wantedParts.size()) {
            return false;
        }
        for (int i = 0; i < oldParts.size(); i++) {
            if (!matches(classes, oldParts.get(i), wantedParts.get(i), standIns)) {
                return false;
            }
        }
        Class<?> oldClass = TypeNames.raw(old);
        Class<?> wantedClass = TypeNames.raw(wanted);
        return oldClass.isArray() && wantedClass.isArray()
                || TypeNames.same(oldClass, wantedClass)
                || standsIn(classes, oldClass, wantedClass, standIns);
    }

    private static boolean standsIn(Classes classes, Class<?> old, Class<?> wanted, Map<Class<?>, Class<?>> standIns) {
        if (!classes.isOwn(wanted) || Form.isOfJdk(old) || old.isArray() || wanted.isArray()) {
            return false;
        } else if (old.isInterface() || wanted.isInterface()) {
            return false;
        }
        Class<?> earlier = standIns.putIfAbsent(old, wanted);
        if (earlier != null) {
            return earlier == wanted;
        } else if (old.isEnum() || wanted.isEnum()) {
            return old.isEnum() && Classes.constantNames(wanted).containsAll(Classes.constantNames(old));
        }
        Map<String, Field> oldFields = Members.fields(old, false);
        Map<String, Field> wantedFields = Members.fields(wanted, false);
        return oldFields.keySet().equals(wantedFields.keySet())
                && oldFields.entrySet().stream()
                        .allMatch(field -> matches(
                                classes,
                                field.getValue().getGenericType(),
                                requireNonNull(wantedFields.get(field.getKey())).getGenericType(),
                                standIns));
    }
}
