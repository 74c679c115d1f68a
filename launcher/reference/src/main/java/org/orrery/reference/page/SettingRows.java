package org.orrery.reference.page;

import static java.util.stream.Collectors.joining;
import static org.orrery.reference.page.Markdown.code;
import static org.orrery.reference.page.Markdown.sentence;

import java.util.ArrayList;
import java.util.List;
import org.orrery.model.Field;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** The settings of a component as one table, in which those of a record or a list follow it under their full paths. */
final class SettingRows {
    static final List<String> COLUMNS = List.of("Key", "Takes", "Default", "Description");

    private SettingRows() {}

    static List<List<String>> of(Type.Struct settings) {
        List<List<String>> rows = new ArrayList<>();
        add(settings, "", rows);
        return rows;
    }

    private static void add(Type type, String path, List<List<String>> rows) {
        if (type instanceof Type.Sequence list) {
            add(list.element(), path + "[]", rows);
        } else if (type instanceof Type.Struct record) {
            for (Field field : record.fields()) {
                String key = path.isEmpty() ? field.name() : path + "." + field.name();
                String takes = takes(field.type())
                        + field.rule().map(SettingRows::inWords).orElse("");
                rows.add(List.of(code(key), takes, defaultOf(field), sentence(field.description())));
                add(field.type(), key, rows);
            }
        }
    }

    private static String takes(Type type) {
        if (type instanceof Type.Int integer) {
            // The limit of a Java int or long is seldom one that the author meant.
            boolean open = integer.signed()
                    && integer.bits() >= Integer.SIZE
                    && integer.max() == Type.Int.of(integer.bits(), true).max();
            if (open) {
                return integer.min() == -integer.max() - 1 ? "whole number" : "whole number, at least " + integer.min();
            }
            return "whole number, " + Layouts.rangeOf(integer);
        } else if (type instanceof Type.Real real) {
            return real.isRanged() ? "number, " + Layouts.rangeOf(real) : "number";
        } else if (type instanceof Type.Choice choice) {
            return choice.literals().stream().map(Markdown::code).collect(joining(", ", "one of ", ""));
        } else if (type instanceof Type.Text text) {
            return "text, up to " + text.maxLength() + " bytes";
        } else if (type instanceof Type.Sequence list) {
            return list.element() instanceof Type.Struct ? "list of maps" : "list, each: " + takes(list.element());
        } else if (type instanceof Type.Interval) {
            return "length of time";
        } else if (type instanceof Type.Frequency) {
            return "frequency or period";
        }
        return type instanceof Type.Bool ? "true or false" : "map";
    }

    private static String inWords(Rule rule) {
        if (rule instanceof Rule.ChannelNames names) {
            return "; names of channels"
                    + (names.maxBytes() == Integer.MAX_VALUE
                            ? ""
                            : " whose values fit in " + names.maxBytes() + " bytes");
        } else if (rule instanceof Rule.RefersTo refers) {
            return switch (refers.referent()) {
                case INSTANCE -> "; names an instance";
                case ACTIVE_INSTANCE -> "; names an instance with a thread";
                case EVENT -> "; names an event";
                case CONDITION -> "; a condition on a channel";
                case COMMAND_LINE -> "; a command with its arguments";
                case INTERLOCKED_COMMAND -> "; names a command to interlock";
                case WATCHDOG_ENTRY -> "; names an entry of a watchdog";
            };
        }
        return rule instanceof Rule.InstanceName ? "; names an instance" : "; unique in the list";
    }

    private static String defaultOf(Field field) {
        if (field.type() instanceof Type.Struct) {
            return "";
        }
        return field.defaultText()
                .map(text -> field.type() instanceof Type.Choice
                        ? Literals.parse(field.type(), text).toString()
                        : text)
                .map(text -> text.isEmpty() ? "empty" : code(text))
                .orElse(field.type() instanceof Type.Sequence ? "empty" : "required");
    }
}
