package org.orrery.testkit;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.orrery.component.Rate;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.SysTime;
import org.orrery.value.Literals;

/** Turns what a test gives as a setting or an argument into a checked value, held as its {@link Type} says. */
final class TypedValues {
    private TypedValues() {}

    static Object of(Type type, Object given) {
        if (type instanceof Type.Struct struct && given instanceof Map<?, ?> byName) {
            return struct(struct, byName);
        } else if (type instanceof Type.Struct struct && given instanceof List<?> inOrder) {
            return struct(struct, named(struct, inOrder));
        } else if (type instanceof Type.Struct struct && given instanceof Record record) {
            return struct(struct, fieldsOf(struct, record));
        } else if (type instanceof Type.Blob && given instanceof byte[] bytes) {
            return of(type, HexFormat.of().formatHex(bytes));
        } else if (given.getClass().isArray()) {
            return of(
                    type,
                    IntStream.range(0, Array.getLength(given))
                            .mapToObj(i -> Array.get(given, i))
                            .toList());
        } else if (type instanceof Type.Array array && given instanceof List<?> elements) {
            return elements.stream()
                    .map(element -> of(array.element(), element))
                    .toList();
        } else if (type instanceof Type.Sequence sequence && given instanceof List<?> elements) {
            return elements.stream()
                    .map(element -> of(sequence.element(), element))
                    .toList();
        } else if (type instanceof Type.Frequency && given instanceof Rate) {
            return given;
        }
        return Literals.parse(type, given instanceof Duration span ? span.toNanos() + " ns" : given.toString());
    }

    static Map<String, Object> struct(Type.Struct type, Map<?, ?> given) {
        List<String> known = type.fields().stream().map(Field::name).toList();
        Map<String, Object> byKey = new HashMap<>();
        given.forEach((name, value) -> {
            if (known.stream().noneMatch(field -> Names.match(field, name.toString()))) {
                throw new IllegalArgumentException(
                        name + " is not one of " + known + "." + Names.suggestion(name.toString(), known));
            }
            byKey.put(Names.key(name.toString()), value);
        });
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Field field : type.fields()) {
            Object value = Optional.ofNullable(byKey.get(Names.key(field.name())))
                    .or(field::defaultText)
                    .or(() -> field.type() instanceof Type.Sequence ? Optional.of(List.of()) : Optional.empty())
                    .orElseThrow(
                            () -> new IllegalArgumentException(field.name() + " has no default, so give it a value"));
            try {
                fields.put(field.name(), of(field.type(), value));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(field.name() + ": " + e.getMessage(), e);
            }
        }
        return fields;
    }

    private static Map<String, Object> fieldsOf(Type.Struct type, Record record) {
        Map<String, Type> types =
                type.fields().stream().collect(Collectors.toMap(field -> Names.key(field.name()), Field::type));
        Map<String, Object> fields = new HashMap<>();
        for (RecordComponent field : record.getClass().getRecordComponents()) {
            Object value = read(field, record);
            Type wanted = types.get(Names.key(field.getName()));
            // A packed record holds its times in their packed form.
            if (wanted instanceof Type.Timestamp && value instanceof Long time) {
                value = SysTime.toInstant(time);
            } else if (wanted instanceof Type.Interval && value instanceof Long span) {
                value = Duration.ofNanos(SysTime.toNanos(span));
            }
            fields.put(field.getName(), value);
        }
        return fields;
    }

    private static Object read(RecordComponent field, Record record) {
        try {
            field.getAccessor().trySetAccessible();
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(record + " cannot be read. Give its fields in a list", e);
        }
    }

    private static Map<String, Object> named(Type.Struct type, List<?> values) {
        if (values.size() != type.fields().size()) {
            throw new IllegalArgumentException(values.size() + " values are given for " + Literals.describe(type));
        }
        return IntStream.range(0, values.size())
                .boxed()
                .collect(Collectors.toMap(i -> type.fields().get(i).name(), values::get));
    }
}
