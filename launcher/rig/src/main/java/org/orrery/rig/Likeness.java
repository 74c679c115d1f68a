package org.orrery.rig;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.launch.Reading;

/** Compares what a test expects with a value that a system gave, whose form {@link Reading} describes. */
final class Likeness {

    private Likeness() {}

    static boolean matches(@Nullable Object expected, Object actual) {
        if (expected instanceof Number number && actual instanceof Number other) {
            return sameNumber(number, other);
        } else if (expected instanceof Enum<?> literal && actual instanceof String other) {
            return key(literal.name()).equals(key(other));
        } else if (expected instanceof byte[] bytes && actual instanceof byte[] other) {
            return Arrays.equals(bytes, other);
        }
        Optional<List<?>> parts = partsOf(expected);
        if (parts.isEmpty()) {
            return actual.equals(expected);
        } else if (actual instanceof Map<?, ?> fields) {
            return allMatch(parts.get(), List.copyOf(fields.values()));
        }
        // A record with one field arrives as that field alone.
        return (actual instanceof List<?> elements && allMatch(parts.get(), elements))
                || (expected instanceof Record && allMatch(parts.get(), List.of(actual)));
    }

    static boolean allMatch(List<?> expected, List<?> actual) {
        return expected.size() == actual.size()
                && IntStream.range(0, expected.size()).allMatch(i -> matches(expected.get(i), actual.get(i)));
    }

    /** A value as a failure shows it. */
    static String show(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        return value instanceof Record
                ? value.toString()
                : partsOf(value)
                        .map(parts -> parts.stream().map(Likeness::show).collect(joining(", ", "[", "]")))
                        .orElse(String.valueOf(value));
    }

    /** A float is compared at its own precision, so that 0.1 matches 0.1f. */
    private static boolean sameNumber(Number expected, Number actual) {
        if (actual instanceof Float) {
            return expected.floatValue() == actual.floatValue() || (isNaN(expected) && isNaN(actual));
        } else if (actual instanceof Double || expected instanceof Double || expected instanceof Float) {
            return expected.doubleValue() == actual.doubleValue() || (isNaN(expected) && isNaN(actual));
        }
        return new BigDecimal(expected.toString()).compareTo(new BigDecimal(actual.toString())) == 0;
    }

    private static boolean isNaN(Number number) {
        return Double.isNaN(number.doubleValue());
    }

    private static Optional<List<?>> partsOf(@Nullable Object value) {
        if (value instanceof List<?> elements) {
            return Optional.of(elements);
        } else if (value instanceof Record) {
            return Optional.of(Stream.of(value.getClass().getRecordComponents())
                    .map(field -> read(field, value))
                    .toList());
        } else if (value != null && value.getClass().isArray()) {
            return Optional.of(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        return Optional.empty();
    }

    private static Object read(RecordComponent field, Object record) {
        try {
            field.getAccessor().setAccessible(true);
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("cannot read " + field, e);
        }
    }

    private static String key(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
