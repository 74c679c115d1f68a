package org.orrery.reference.page;

import static java.util.stream.Collectors.joining;
import static org.orrery.reference.page.Markdown.code;
import static org.orrery.reference.page.Markdown.sentence;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;

/** Names the packed types on a page, and collects the records and enums among them for its end. */
final class Layouts {
    private final Map<Type, String> named = new LinkedHashMap<>();

    /** A type in few words, linked to its definition if it has one. */
    String nameOf(Type type) {
        if (type instanceof Type.Int integer) {
            String width = (integer.signed() ? "I" : "U") + integer.bits();
            return integer.equals(Type.Int.of(integer.bits(), integer.signed()))
                    ? width
                    : width + " (" + rangeOf(integer) + ")";
        } else if (type instanceof Type.Real real) {
            return "F" + real.bits() + (real.isRanged() ? " (" + rangeOf(real) + ")" : "");
        } else if (type instanceof Type.Text text) {
            return "String (up to " + text.maxLength() + " bytes)";
        } else if (type instanceof Type.Blob blob) {
            return "Bytes (up to " + blob.maxLength() + ")";
        } else if (type instanceof Type.Array array) {
            return array.length() + " of " + nameOf(array.element());
        } else if (type instanceof Type.Choice choice) {
            return link(choice, choice.name());
        } else if (type instanceof Type.Struct record) {
            return link(record, record.name());
        } else if (type instanceof Type.Timestamp) {
            return "Sys_Time";
        }
        return type instanceof Type.Interval ? "Delta_Time" : "Boolean";
    }

    /** Arguments, one to a line. */
    String argumentsOf(Type.Struct arguments) {
        return arguments.fields().stream()
                .map(field -> code(field.name()) + " " + nameOf(field.type())
                        + (field.description().isEmpty() ? "" : ": " + Markdown.plain(field.description())))
                .collect(joining("<br>"));
    }

    /** Defines each type that has been named, and each that those name in turn. */
    void appendTo(Markdown page) {
        page.block(named.isEmpty() ? "" : "## Records and enums");
        for (int i = 0; i < named.size(); i++) {
            Type type = List.copyOf(named.keySet()).get(i);
            page.block("### " + named.get(type));
            if (type instanceof Type.Struct record) {
                page.block("A record of " + span(record.minSize(), record.maxSize()) + " bytes, big-endian.")
                        .table("", List.of("Offset", "Field", "Type", "Description"), fieldsOf(record));
            } else if (type instanceof Type.Choice choice) {
                List<String> literals = choice.literals();
                page.block(literals.stream()
                        .map(literal -> literals.indexOf(literal) + " " + code(literal))
                        .collect(joining(", ", "An enum in one byte: ", ".")));
            }
        }
    }

    static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    static String rangeOf(Type.Int integer) {
        return !integer.signed() && integer.allows(-1)
                ? "at least " + integer.min()
                : integer.min() + " to " + integer.max();
    }

    static String rangeOf(Type.Real real) {
        if (!Double.isFinite(real.min())) {
            return "at most " + number(real.max());
        }
        return Double.isFinite(real.max())
                ? number(real.min()) + " to " + number(real.max())
                : "at least " + number(real.min());
    }

    private List<List<String>> fieldsOf(Type.Struct record) {
        List<List<String>> rows = new ArrayList<>();
        int least = 0;
        int most = 0;
        for (Field field : record.fields()) {
            rows.add(List.of(
                    span(least, most), code(field.name()), nameOf(field.type()), sentence(field.description())));
            least += field.type().minSize();
            most += field.type().maxSize();
        }
        return rows;
    }

    /** Two types may have the same simple name, and each needs a heading of its own. */
    private String link(Type type, String className) {
        String simple = Names.simple(className);
        for (int count = 1; !named.containsKey(type); count++) {
            String title = count == 1 ? simple : simple + "-" + count;
            if (named.values().stream().noneMatch(title::equalsIgnoreCase)) {
                named.put(type, title);
            }
        }
        String title = String.valueOf(named.get(type));
        return "[" + title + "](#" + title.toLowerCase(Locale.ROOT) + ")";
    }

    private static String span(int least, int most) {
        return least == most ? String.valueOf(most) : least + " to " + most;
    }
}
