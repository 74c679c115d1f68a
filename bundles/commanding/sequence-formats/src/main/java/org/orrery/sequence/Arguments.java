package org.orrery.sequence;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.Leaf;
import org.orrery.value.Literals;
import org.orrery.value.Values;

/**
 * Packs the words after a command's name. It takes what {@code orrery cmd} does, and what F Prime's compiler does: JSON for an
 * array or a record, Python's numbers, and the types that stand in for times.
 */
final class Arguments {

    private static final Pattern PYTHON_INTEGER = Pattern.compile("(?i)([-+]?)0(?:b([01]+)|o([0-7]+)|x(\\p{XDigit}+))");
    private static final Pattern DIGIT_SEPARATOR = Pattern.compile("(?<=\\p{XDigit})_(?=\\p{XDigit})");
    private static final int LONGEST_NUMBER = 80;
    private static final Type U32 = Type.Int.of(32, false);
    private static final Type MICROSECONDS = new Type.Int(32, false, 0, 999_999);

    private final Entry<CommandDefinition> command;
    private final Deque<Word> words;
    private final int given;

    private Arguments(Entry<CommandDefinition> command, List<Word> words) {
        this.command = command;
        this.words = new ArrayDeque<>(words);
        given = words.size();
    }

    static Bytes pack(Entry<CommandDefinition> command, List<Word> words) throws Mistake {
        return new Arguments(command, words).pack();
    }

    /** Reads one plain value, of which {@code what} is the name in a message. */
    static Object literal(String what, Type type, String text) throws Mistake {
        try {
            return Literals.parse(type, type instanceof Type.Int || type instanceof Type.Real ? decimal(text) : text);
        } catch (IllegalArgumentException e) {
            throw new Mistake(what + ": " + e.getMessage() + ".");
        }
    }

    private Bytes pack() throws Mistake {
        Type.Struct type = command.definition().type();
        Map<String, Object> values = new HashMap<>();
        for (Field field : type.fields()) {
            String what = command.name() + ", argument " + field.name();
            // With a word for each plain value, a text that starts with a bracket is only a text.
            boolean isJson = startsJson(field.type()) && (given != count(type) || count(field.type()) == 1);
            Object tree = isJson ? JsonTree.read(what, words.pop().text()) : take(field.type());
            values.put(field.name(), value(what, field.type(), tree));
        }
        if (!words.isEmpty()) {
            throw wrongCount();
        }
        return Values.encode(type, values).copy();
    }

    private boolean startsJson(Type type) throws Mistake {
        Word next = words.peek();
        boolean hasParts = type instanceof Type.Struct || type instanceof Type.Array || type instanceof Type.Timestamp;
        if (!hasParts || next == null || !next.text().matches("\\s*[\\[{].*")) {
            return false;
        } else if (!next.quoted()) {
            throw new Mistake("JSON goes between single quotes, as in '[1, 2]'.");
        }
        return true;
    }

    /** Takes a word for each plain value, and arranges them as JSON would. */
    private Object take(Type type) throws Mistake {
        if (type instanceof Type.Struct struct) {
            Map<String, Object> fields = new HashMap<>();
            for (Field field : struct.fields()) {
                fields.put(field.name(), take(field.type()));
            }
            return fields;
        } else if (type instanceof Type.Array array) {
            List<Object> elements = new ArrayList<>();
            while (elements.size() < array.length()) {
                elements.add(take(array.element()));
            }
            return elements;
        } else if (words.isEmpty()) {
            throw wrongCount();
        }
        return words.pop().text();
    }

    private static Object value(String what, Type type, Object tree) throws Mistake {
        if (type instanceof Type.Struct struct && tree instanceof Map<?, ?> members) {
            return fields(what, struct.fields(), members);
        } else if (type instanceof Type.Array array && tree instanceof List<?> list && list.size() == array.length()) {
            List<Object> elements = new ArrayList<>();
            for (Object element : list) {
                elements.add(value(what + "[" + elements.size() + "]", array.element(), element));
            }
            return elements;
        } else if (type instanceof Type.Timestamp && tree instanceof Map<?, ?> members) {
            List<Object> parts = List.copyOf(
                    fields(what, List.of(new Field("seconds", U32), new Field("microseconds", MICROSECONDS)), members)
                            .values());
            return literal(
                    what,
                    type,
                    Instant.ofEpochSecond((Long) parts.get(0), 1000 * (Long) parts.get(1))
                            .toString());
        } else if (tree instanceof String text) {
            boolean isSeconds = type instanceof Type.Interval && text.matches("[\\d.]+");
            return literal(what, type, isSeconds ? text + " s" : text);
        }
        throw new Mistake(what + " must be " + Literals.describe(type) + ".");
    }

    private static Map<String, Object> fields(String what, List<Field> fields, Map<?, ?> members) throws Mistake {
        Map<String, Object> byKey = new HashMap<>();
        members.forEach((name, member) -> byKey.put(Names.key(name.toString()), member));
        Map<String, Object> values = new LinkedHashMap<>();
        for (Field field : fields) {
            Object member = byKey.get(Names.key(field.name()));
            if (member == null || members.size() != fields.size()) {
                throw new Mistake(what + " must be " + Literals.describe(new Type.Struct("", fields)) + ".");
            }
            values.put(field.name(), value(what + "." + field.name(), field.type(), member));
        }
        return values;
    }

    private static String decimal(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return text;
        }
        String digits = DIGIT_SEPARATOR.matcher(text).replaceAll("");
        Matcher integer = PYTHON_INTEGER.matcher(digits);
        if (!integer.matches()) {
            return digits;
        }
        int radix = integer.group(2) != null ? 2 : integer.group(3) != null ? 8 : 16;
        return integer.group(1) + new BigInteger(digits.substring(integer.end(1) + 2), radix);
    }

    private static int count(Type type) {
        return Leaf.of(new Type.Struct("", List.of(new Field("", type)))).size();
    }

    private Mistake wrongCount() {
        Type.Struct type = command.definition().type();
        int count = count(type);
        if (count == 0) {
            return new Mistake(command.name() + " takes no arguments.");
        }
        return new Mistake(command.name() + " takes " + count + (count == 1 ? " value" : " values") + ", not " + given
                + type.fields().stream()
                        .map(field -> field.name() + " is " + Literals.describe(field.type()))
                        .collect(joining("; ", ": ", ".")));
    }
}
