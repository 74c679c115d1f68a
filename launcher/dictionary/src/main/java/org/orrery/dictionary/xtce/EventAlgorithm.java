package org.orrery.dictionary.xtce;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.component.Severity;
import org.orrery.dictionary.Resources;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.value.Format;

/**
 * The algorithm that turns each event packet into one of Yamcs's own events, since XTCE has no events. It is one script
 * with a table, because Yamcs compiles every algorithm at start and offers every packet to each.
 */
final class EventAlgorithm {
    private static final String TABLE_GOES_HERE = "    // TABLE\n";

    private final StringBuilder table = new StringBuilder();

    void add(String instance, Entry<EventDefinition> event) {
        EventDefinition definition = event.definition();
        Format format = Format.parse(definition.format(), definition.type());
        Row row = new Row();
        for (int i = 0; i < format.styles().size(); i++) {
            row.text(format.texts().get(i));
            row.value(definition.type().fields().get(i).type(), format.styles().get(i));
        }
        row.text(format.texts().get(format.styles().size()));
        List<String> heading = List.of(level(definition.severity()), instance, definition.name());
        table.append("    case ")
                .append(event.id())
                .append(": return [")
                .append(heading.stream().map(EventAlgorithm::quoted).collect(joining(", ")))
                .append(", [")
                .append(row.finish())
                .append("]];\n");
    }

    void writeTo(SpaceSystem root) {
        Xml algorithm = root.algorithms
                .add("CustomAlgorithm")
                .set("name", "Raise_Event")
                .describe("Raises each event in Yamcs, with its text and severity.");
        algorithm
                .add("AlgorithmText")
                .set("language", "JavaScript")
                .text("\n"
                        + Resources.text(EventAlgorithm.class, "raise-event.js").replace(TABLE_GOES_HERE, table));
        Xml inputs = algorithm.add("InputSet");
        inputs.add("InputParameterInstanceRef")
                .set("parameterRef", Downlink.EVENT_ID)
                .set("inputName", "id");
        inputs.add("InputParameterInstanceRef")
                .set("parameterRef", Downlink.EVENT_BYTES)
                .set("inputName", "packed");
        algorithm.add("TriggerSet").add("OnParameterUpdateTrigger").set("parameterRef", Downlink.EVENT_BYTES);
    }

    private static String level(Severity severity) {
        return switch (severity) {
            case FATAL -> "severe";
            case WARNING_HI -> "warning";
            case WARNING_LO -> "watch";
            case COMMAND, ACTIVITY_HI, ACTIVITY_LO, DIAGNOSTIC -> "info";
        };
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
            quoted.append(plain ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c));
        });
        return quoted.append('"').toString();
    }

    /** The parts of one event's text: strings to copy, and readers of the script with their arguments. */
    private static final class Row {
        private final List<String> parts = new ArrayList<>();
        private final StringBuilder pending = new StringBuilder();

        void text(String text) {
            pending.append(text);
        }

        void value(Type type, int style) {
            if (type instanceof Type.Int integer && style == Format.HEX) {
                text("0x");
                read("hex", integer.maxSize());
            } else if (type instanceof Type.Int integer) {
                read(integer.signed() ? "signed" : "unsigned", integer.maxSize());
            } else if (type instanceof Type.Real real) {
                read("real", real.maxSize(), style);
            } else if (type instanceof Type.Bool) {
                read("flag");
            } else if (type instanceof Type.Choice choice) {
                read(
                        "choice",
                        choice.literals().stream().map(EventAlgorithm::quoted).toList());
            } else if (type instanceof Type.Text) {
                read("text");
            } else if (type instanceof Type.Blob blob) {
                read("bytes", blob.minSize());
            } else if (type instanceof Type.Timestamp) {
                read("time");
            } else if (type instanceof Type.Interval) {
                read("span", style);
            } else if (type instanceof Type.Array array) {
                text("[");
                for (int i = 0; i < array.length(); i++) {
                    text(i == 0 ? "" : ", ");
                    value(array.element(), style);
                }
                text("]");
            } else if (type instanceof Type.Struct struct) {
                text("{");
                for (int i = 0; i < struct.fields().size(); i++) {
                    Field field = struct.fields().get(i);
                    text((i == 0 ? "" : ", ") + field.name() + ": ");
                    value(field.type(), Format.PLAIN);
                }
                text("}");
            } else {
                throw new IllegalArgumentException(type + " is not a packed type");
            }
        }

        String finish() {
            flush();
            return String.join(", ", parts);
        }

        private void read(String reader, Object... arguments) {
            flush();
            parts.add(Stream.concat(Stream.of(quoted(reader)), Stream.of(arguments))
                    .toList()
                    .toString());
        }

        private void flush() {
            if (!pending.isEmpty()) {
                parts.add(quoted(pending.toString()));
                pending.setLength(0);
            }
        }
    }
}
