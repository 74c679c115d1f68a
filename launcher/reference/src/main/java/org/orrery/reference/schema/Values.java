package org.orrery.reference.schema;

import static org.orrery.reference.schema.Forms.anyOf;
import static org.orrery.reference.schema.Forms.matching;
import static org.orrery.reference.schema.Forms.typed;

import java.math.BigDecimal;
import java.util.List;
import org.orrery.dictionary.Json;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.reference.Prose;
import org.orrery.value.Literals;

/** The schemas of settings, by their types. What {@link Literals} reads must pass. */
final class Values {
    private static final String WHOLE = "^ *[-+]?(?:0[xX][0-9a-fA-F]+|[0-9]+(?:\\.0*)?) *$";
    private static final String DIGITS = "(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)";
    private static final String NUMBER = "^ *[-+]?" + DIGITS + "(?:[eE][-+]?[0-9]+)? *$";
    private static final String TIME_UNITS = "(?:n|u|\u00b5|\u03bc|m)?s|sec|seconds?|min|minutes?|h|hours?|d|days?";

    private final Forms forms;

    Values(Forms forms) {
        this.forms = forms;
    }

    /** The schema of a type. A record or a list becomes a definition of the given name. */
    Json of(Type type, String name) {
        if (type instanceof Type.Struct record) {
            Forms.Keys keys = forms.keys(name);
            record.fields().forEach(field -> keys.with(field.name(), describe(field), of(field, name)));
            return keys.closed();
        } else if (type instanceof Type.Sequence list) {
            return list(list.element(), name);
        } else if (type instanceof Type.Array array) {
            return list(array.element(), name).with("minItems", array.length()).with("maxItems", array.length());
        }
        return single(type);
    }

    static Json integer(int min, int max) {
        return single(new Type.Int(Integer.SIZE, true, min, max));
    }

    static Json single(Type type) {
        String complaint = "Give " + Literals.describe(type) + ".";
        if (type instanceof Type.Int integer) {
            Json schema = matching(typed("integer", "string"), WHOLE, complaint).with("minimum", integer.min());
            return !integer.signed() && integer.allows(-1) ? schema : schema.with("maximum", integer.max());
        } else if (type instanceof Type.Real real) {
            return bounded(matching(typed("number", "string"), NUMBER, complaint), real);
        } else if (type instanceof Type.Bool) {
            return matching(typed("boolean", "string", "integer"), words("true|false|yes|no|on|off|0|1"), complaint)
                    .with("minimum", 0)
                    .with("maximum", 1);
        } else if (type instanceof Type.Choice choice) {
            Json literal = Forms.choice(choice.literals(), complaint);
            boolean truth = choice.literals().stream().map(Names::key).anyMatch(List.of("true", "false")::contains);
            return truth ? anyOf(List.of(literal, typed("boolean"))) : literal;
        } else if (type instanceof Type.Text text) {
            return Forms.text().with("maxLength", text.maxLength());
        } else if (type instanceof Type.Interval) {
            return quantity(TIME_UNITS, complaint);
        } else if (type instanceof Type.Frequency) {
            return quantity("k?hz|" + TIME_UNITS, complaint);
        }
        return Forms.text();
    }

    private Json of(Field field, String owner) {
        Json schema = of(field.type(), owner + "." + field.name());
        field.defaultText().ifPresent(text -> schema.with("default", asJson(field.type(), text)));
        return schema;
    }

    /** A map whose keys are indexes amends those entries of a feature's list. */
    private Json list(Type type, String name) {
        Json element = of(type, name + ".entry");
        return Forms.listOf(element)
                .with("type", List.of("array", "object", "null", "string", "number", "boolean"))
                .with("additionalProperties", element)
                .with(
                        "propertyNames",
                        matching(new Json(), "^[0-9]+$", "This is a list. Start each entry with a dash."));
    }

    private static String describe(Field field) {
        if (field.type() instanceof Type.Struct || field.type() instanceof Type.Sequence) {
            return Prose.sentence(field.description());
        }
        return (field.description().isEmpty() ? "" : Prose.sentence(field.description()) + "\n\n")
                + "Takes " + Literals.describe(field.type()) + ". "
                + field.defaultText()
                        .map(text -> "Default: " + (text.isEmpty() ? "empty" : asJson(field.type(), text)) + ".")
                        .orElse("Required.");
    }

    private static Object asJson(Type type, String text) {
        if (type instanceof Type.Real) {
            return new BigDecimal(text.strip());
        }
        return type instanceof Type.Int || type instanceof Type.Bool || type instanceof Type.Choice
                ? Literals.parse(type, text)
                : text;
    }

    private static Json bounded(Json schema, Type.Real real) {
        if (Double.isFinite(real.min())) {
            schema.with("minimum", real.min());
        }
        return Double.isFinite(real.max()) ? schema.with("maximum", real.max()) : schema;
    }

    private static Json quantity(String units, String complaint) {
        String pattern = "^ *\\+?" + DIGITS + "[\\s\u00a0]*(?:" + Spellings.anyCase(units) + ") *$";
        return matching(typed("string"), pattern, complaint).with("errorMessage", complaint);
    }

    private static String words(String alternatives) {
        return "^(?:" + Spellings.anyCase(alternatives) + ")$";
    }
}
