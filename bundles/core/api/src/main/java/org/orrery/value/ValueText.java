package org.orrery.value;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.Type;

/**
 * A value of any packed type as one line of text, which reads back as the same value: {@code 0.5}, {@code "a b"}, {@code [1,
 * 2]}, {@code {X: 1, Y: 2}}. Values are held as their {@link Type}s say. This allocates.
 */
public final class ValueText {
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");

    private ValueText() {}

    /**
     * Reads a value, and checks its range. Its plain parts are as {@link Literals#parse} takes them.
     *
     * @throws IllegalArgumentException with a message such as {@code 90 is not a number from -40 to 85}
     */
    public static Object parse(Type type, String text) {
        return new ValueScanner(text, false).whole(type);
    }

    /** As {@link #parse}, for a value that was printed as another type. It also refuses a number that would be rounded. */
    public static Object parseExactly(Type type, String text) {
        return new ValueScanner(text, true).whole(type);
    }

    /** What {@link #print} gives for the value that a text has. */
    public static String normal(Type type, String text) {
        return print(type, parse(type, text));
    }

    public static String print(Type type, Object value) {
        if (type instanceof Type.Array array) {
            return ((List<?>) value)
                    .stream().map(element -> print(array.element(), element)).collect(joining(", ", "[", "]"));
        } else if (type instanceof Type.Struct struct) {
            return struct.fields().stream()
                    .map(field -> field.name() + ": "
                            + print(field.type(), requireNonNull(((Map<?, ?>) value).get(field.name()))))
                    .collect(joining(", ", "{", "}"));
        } else if (value instanceof Duration span) {
            return BigDecimal.valueOf(span.toNanos(), 9).stripTrailingZeros().toPlainString() + "s";
        } else if (type instanceof Type.Blob) {
            return "0x" + value;
        }
        return type instanceof Type.Text ? quoted((String) value) : value.toString();
    }

    private static String quoted(String text) {
        String plain = text.replace("\\", "\\\\").replace("\"", "\\\"");
        return '"' + INVISIBLE.matcher(plain).replaceAll(found -> escaped(found.group())) + '"';
    }

    private static String escaped(String characters) {
        return Matcher.quoteReplacement(
                characters.chars().mapToObj(unit -> "\\u%04X".formatted(unit)).collect(joining()));
    }
}
