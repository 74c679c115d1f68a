package org.orrery.value;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;

/** Reads one {@link ValueText}, from left to right. */
final class ValueScanner {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?([eE]-?\\d{1,3})?");
    private static final Pattern CODE_UNIT = Pattern.compile("u\\p{XDigit}{4}");
    private static final String OTHER_QUOTES = "'\u2018\u201C\u201E";

    private final String text;
    private final boolean exact;
    private int at;

    ValueScanner(String text, boolean exact) {
        this.text = text.strip();
        this.exact = exact;
    }

    Object whole(Type type) {
        Object value = value(type, "");
        if (at < text.length()) {
            throw malformed(type);
        }
        return value;
    }

    private Object value(Type type, String stops) {
        if (type instanceof Type.Array array) {
            return array(array);
        } else if (type instanceof Type.Struct struct) {
            return struct(struct);
        } else if (takes('"')) {
            return Literals.parse(type, quoted());
        }
        String word = upTo(stops);
        if (!word.isEmpty() && OTHER_QUOTES.indexOf(word.charAt(0)) >= 0) {
            throw new IllegalArgumentException(word + " is not in straight double quotes");
        }
        return exact && (type instanceof Type.Int || type instanceof Type.Real)
                ? exactly(type, word)
                : Literals.parse(type, word);
    }

    private List<Object> array(Type.Array type) {
        List<Object> elements = new ArrayList<>();
        for (int i = 0; i < type.length(); i++) {
            expect(i == 0 ? '[' : ',', type);
            elements.add(value(type.element(), ",]"));
        }
        expect(']', type);
        return elements;
    }

    private Map<String, Object> struct(Type.Struct type) {
        Map<String, Object> fields = new HashMap<>();
        expect('{', type);
        while (fields.size() < type.fields().size()) {
            if (!fields.isEmpty()) {
                expect(',', type);
            }
            String key = upTo(":");
            Field field = type.fields().stream()
                    .filter(known -> Names.match(known.name(), key) && !fields.containsKey(known.name()))
                    .findFirst()
                    .orElseThrow(() -> malformed(type));
            expect(':', type);
            fields.put(field.name(), value(field.type(), ",}"));
        }
        expect('}', type);
        return fields;
    }

    private static Object exactly(Type type, String word) {
        if (!NUMBER.matcher(word).matches()) {
            return Literals.parse(type, word);
        }
        BigDecimal number = new BigDecimal(word);
        Object value = Literals.parse(type, type instanceof Type.Int ? number.toPlainString() : word);
        if (new BigDecimal(value.toString()).compareTo(number) != 0) {
            throw new IllegalArgumentException(word + " would be rounded to " + value);
        }
        return value;
    }

    /** The opening quote has been taken. */
    private String quoted() {
        StringBuilder content = new StringBuilder();
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == '"') {
                return content.toString();
            }
            content.append(next == '\\' ? escaped() : next);
        }
        throw new IllegalArgumentException(text + " lacks its closing quote");
    }

    private char escaped() {
        if (text.startsWith("\"", at) || text.startsWith("\\", at)) {
            return text.charAt(at++);
        } else if (!CODE_UNIT.matcher(text).region(at, text.length()).lookingAt()) {
            throw new IllegalArgumentException(text + " has a lone backslash. Write it twice");
        }
        at += 5;
        return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private String upTo(String stops) {
        int start = at;
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at).strip();
    }

    private boolean takes(char wanted) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char wanted, Type type) {
        if (!takes(wanted)) {
            throw malformed(type);
        }
    }

    private IllegalArgumentException malformed(Type type) {
        String form = type instanceof Type.Array
                ? ", written as [A, B]"
                : type instanceof Type.Struct ? ", written as {KEY: A, KEY: B}" : "";
        return new IllegalArgumentException(text + " is not " + Literals.describe(type) + form);
    }
}
