package org.orrery.dictionary.fprime;

import java.util.Optional;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.EventDefinition;
import org.orrery.model.Field;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.value.Format;

/** What an operator reads: formats in F Prime's notation, and annotations that say what the dictionary has no key for. */
final class Wording {
    private static final int SPAN_DECIMALS = 6;

    private Wording() {}

    static String format(EventDefinition event) {
        Format format = Format.parse(event.format(), event.type());
        StringBuilder text = new StringBuilder(literal(format.texts().get(0)));
        for (int i = 0; i < format.styles().size(); i++) {
            text.append(placeholder(
                    event.type().fields().get(i).type(), format.styles().get(i)));
            text.append(literal(format.texts().get(i + 1)));
        }
        return text.toString();
    }

    /** A number's unit goes in its format. An array or a record has none, since a format would flatten it to Python's text. */
    static Optional<String> format(ChannelDefinition channel) {
        boolean withUnit = !channel.unit().isEmpty()
                && (channel.type() instanceof Type.Int || channel.type() instanceof Type.Real);
        String format = placeholder(channel.type(), Format.PLAIN) + (withUnit ? " " + literal(channel.unit()) : "");
        return format.equals("{}") ? Optional.empty() : Optional.of(format);
    }

    static String annotation(ChannelDefinition channel) {
        return sentences(channel.description(), channel.unit().isEmpty() ? "" : "In " + channel.unit() + ".");
    }

    static String annotation(ParameterDefinition parameter) {
        return sentences(
                sentences(parameter.description(), hint(parameter.type())),
                parameter.unit().isEmpty() ? "" : "In " + parameter.unit() + ".");
    }

    static String annotation(Field field) {
        return sentences(field.description(), hint(field.type()));
    }

    /** Python's formatter throws if a list is given a number's style, so an array is always plain. */
    private static String placeholder(Type type, int style) {
        if (type instanceof Type.Int integer && style == Format.HEX && !integer.signed()) {
            return "0x{0" + integer.bits() / 4 + "x}";
        } else if (type instanceof Type.Interval) {
            return "{." + (style == Format.PLAIN ? SPAN_DECIMALS : style) + "f} s";
        } else if (type instanceof Type.Real && style != Format.PLAIN) {
            return "{." + style + "f}";
        }
        // The GDS widens a 32-bit float, and would show 0.1 as 0.10000000149011612.
        return type instanceof Type.Real real && real.bits() == 32 ? "{.7g}" : "{}";
    }

    private static String hint(Type type) {
        if (type instanceof Type.Int integer && !integer.equals(Type.Int.of(integer.bits(), integer.signed()))) {
            return "From " + integer.min() + " to " + integer.max() + ".";
        } else if (type instanceof Type.Real real && real.isRanged()) {
            return "From " + real.min() + " to " + real.max() + ".";
        } else if (type instanceof Type.Blob blob) {
            return "Up to " + blob.maxLength() + " bytes, in hexadecimal.";
        } else if (type instanceof Type.Array array) {
            return hint(array.element());
        }
        return type instanceof Type.Interval ? "In seconds." : "";
    }

    private static String literal(String text) {
        return text.replace("{", "{{").replace("}", "}}");
    }

    private static String sentences(String first, String second) {
        boolean open = !first.isEmpty() && !second.isEmpty() && !first.endsWith(".");
        return (first + (open ? ". " : " ") + second).strip();
    }
}
