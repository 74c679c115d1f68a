package org.orrery.parameter;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.Names;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.value.ValueText;

/**
 * A value with the name, type and unit that its parameter had, so that another definition cannot misread it. As a line, it is
 * {@code thermostat.Sensor_Offset: f32 = 0.5 degC}.
 *
 * @param type as {@link #nameOf} gives it. In what a person wrote it may be empty, and so may the unit
 * @param text a {@link ValueText}
 */
public record StoredValue(String name, String type, String text, String unit) {
    private static final Pattern LINE =
            Pattern.compile("([^\\s=:]++)\\s*+(?::\\s*+([^\\s=\"]++)\\s*+=|[=:])?+\\s*+(.*)", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("\\b[iuf](8|16|32|64)\\b(?!:)");

    /**
     * Reads a line, which may end in a comment.
     *
     * @throws IllegalArgumentException if it has no name or no value
     */
    public static StoredValue parse(String line) {
        Matcher parts = LINE.matcher(line.strip());
        String rest = parts.matches() ? parts.group(3) : "";
        if (rest.isEmpty() || rest.startsWith("#")) {
            throw new IllegalArgumentException(line.strip() + " is not a name and a value. Write NAME = VALUE");
        }
        int end = endOfValue(rest);
        int comment = rest.indexOf('#', end);
        return new StoredValue(
                parts.group(1),
                Objects.requireNonNullElse(parts.group(2), "").toLowerCase(Locale.ROOT),
                rest.substring(0, end),
                rest.substring(end, comment < 0 ? rest.length() : comment).strip());
    }

    /** A type without its ranges, lengths of text and literals, which a value can be checked against when it is read. */
    public static String nameOf(Type type) {
        if (type instanceof Type.Int integer) {
            return (integer.signed() ? "i" : "u") + integer.bits();
        } else if (type instanceof Type.Real real) {
            return "f" + real.bits();
        } else if (type instanceof Type.Array array) {
            return nameOf(array.element()) + "[" + array.length() + "]";
        } else if (type instanceof Type.Struct struct) {
            return struct.fields().stream()
                    .map(field -> Names.key(field.name()) + ":" + nameOf(field.type()))
                    .sorted()
                    .collect(joining(",", "{", "}"));
        } else if (type instanceof Type.Choice) {
            return "enum";
        } else if (type instanceof Type.Blob) {
            return "bytes";
        } else if (type instanceof Type.Timestamp) {
            return "time";
        } else if (type instanceof Type.Interval) {
            return "interval";
        }
        return type instanceof Type.Bool ? "bool" : "text";
    }

    public String line() {
        return (name + ": " + type + " = " + text + " " + unit).stripTrailing();
    }

    /** Whether a definition has another type than the value was stored with. */
    public boolean needsMigrationTo(ParameterDefinition definition) {
        return !type.isEmpty() && !type.equals(nameOf(definition.type()));
    }

    /**
     * The same value under a definition, as {@link ValueText} prints it. A number may change its type if it keeps its value.
     *
     * @throws IllegalArgumentException if the definition cannot have that very value
     */
    public String textFor(ParameterDefinition definition) {
        Type wanted = definition.type();
        boolean migrates = needsMigrationTo(definition);
        if (migrates && !family(type).equals(family(nameOf(wanted)))) {
            throw new IllegalArgumentException(text + " is of the type " + type + ", not " + nameOf(wanted));
        }
        Object value = migrates ? ValueText.parseExactly(wanted, text) : ValueText.parse(wanted, text);
        if (!unit.isEmpty() && !unit.equals(definition.unit())) {
            throw new IllegalArgumentException(text + " is followed by " + unit + ", and "
                    + (definition.unit().isEmpty() ? "there is no unit" : "the unit is " + definition.unit())
                    + (wanted instanceof Type.Text ? ". Put a text with spaces in double quotes" : ""));
        }
        return ValueText.print(wanted, value);
    }

    private static String family(String type) {
        return NUMBER.matcher(type).replaceAll("number");
    }

    /** The first white space that is outside all quotes and brackets. */
    private static int endOfValue(String rest) {
        int depth = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int at = 0; at < rest.length(); at++) {
            char next = rest.charAt(at);
            if (quoted) {
                quoted = escaped || next != '"';
                escaped = !escaped && next == '\\';
            } else if (depth <= 0 && Character.isWhitespace(next)) {
                return at;
            } else {
                quoted = next == '"';
                depth += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
            }
        }
        return rest.length();
    }
}
