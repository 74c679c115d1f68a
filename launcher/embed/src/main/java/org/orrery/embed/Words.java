package org.orrery.embed;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the arguments of a command as the words that {@code orrery cmd} would take. */
final class Words {

    private Words() {}

    static List<String> of(Object... arguments) {
        List<String> words = new ArrayList<>();
        add(arguments, words);
        return words;
    }

    private static void add(@Nullable Object value, List<String> words) {
        if (value == null || value instanceof Map) {
            throw new IllegalArgumentException(
                    "An argument is " + value + ". Give each its value, and a record its fields in order.");
        } else if (value instanceof byte[] bytes) {
            words.add(HexFormat.of().formatHex(bytes));
        } else if (value instanceof Duration span) {
            words.add(
                    BigDecimal.valueOf(span.toSeconds())
                                    .add(BigDecimal.valueOf(span.toNanosPart(), 9))
                                    .toPlainString() + " s");
        } else if (value instanceof Enum<?> literal) {
            words.add(literal.name());
        } else if (value instanceof List<?> elements) {
            elements.forEach(element -> add(element, words));
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                add(Array.get(value, i), words);
            }
        } else if (value instanceof Record) {
            for (RecordComponent field : value.getClass().getRecordComponents()) {
                add(read(field, value), words);
            }
        } else {
            words.add(value.toString());
        }
    }

    private static @Nullable Object read(RecordComponent field, Object record) {
        try {
            field.getAccessor().trySetAccessible();
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "The field " + field.getName() + " of " + record.getClass().getName()
                            + " cannot be read. Give the record's fields one by one.",
                    e);
        }
    }
}
