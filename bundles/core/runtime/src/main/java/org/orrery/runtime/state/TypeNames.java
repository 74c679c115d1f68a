package org.orrery.runtime.state;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.regex.Pattern;

/** Spells types for a reader, and takes them apart. */
final class TypeNames {
    private static final Pattern QUALIFIER = Pattern.compile("[\\p{L}\\p{N}_.$]+[.$](?=\\p{L})");

    private TypeNames() {}

    /** As it would be written in source that imports it. */
    static String of(Type type) {
        return QUALIFIER.matcher(type.getTypeName()).replaceAll("");
    }

    /** Two types that differ, in full if they would otherwise look alike. */
    static String change(Type before, String arrow, Type after) {
        return of(before).equals(of(after))
                ? before.getTypeName() + arrow + after.getTypeName()
                : of(before) + arrow + of(after);
    }

    static boolean same(Type one, Type other) {
        return one.getTypeName().equals(other.getTypeName());
    }

    static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return raw(generic.getRawType());
        } else if (type instanceof GenericArrayType array) {
            return raw(array.getGenericComponentType()).arrayType();
        } else if (type instanceof WildcardType wildcard) {
            return raw(wildcard.getUpperBounds()[0]);
        } else if (type instanceof TypeVariable<?> variable) {
            return raw(variable.getBounds()[0]);
        }
        return (Class<?>) type;
    }

    /** The type of an array's elements, or the type arguments. */
    static List<Type> within(Type type) {
        if (type instanceof ParameterizedType generic) {
            return List.of(generic.getActualTypeArguments());
        } else if (type instanceof GenericArrayType array) {
            return List.of(array.getGenericComponentType());
        } else if (type instanceof WildcardType wildcard) {
            return within(wildcard.getUpperBounds()[0]);
        }
        return type instanceof Class<?> plain && plain.isArray() ? List.of(plain.getComponentType()) : List.of();
    }
}
