package org.orrery.dictionary.fprime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.orrery.dictionary.Json;
import org.orrery.fprime.StandIns;
import org.orrery.model.Field;
import org.orrery.model.Type;

/** Describes types as they are on the F Prime link, and gathers the definitions of those that need a name. */
final class Types {
    private static final Type.Int ENUM_REPRESENTATION = Type.Int.of(8, false);

    private final Map<Type, String> names = new HashMap<>();
    private final List<Json> definitions = new ArrayList<>();

    /** The GDS knows a type by its name alone, so none may take that of a built-in one. */
    private final Set<String> taken = new HashSet<>(
            List.of("U8", "U16", "U32", "U64", "I8", "I16", "I32", "I64", "F32", "F64", "bool", "string"));

    /** Every definition so far, each after those that it uses. */
    List<Json> definitions() {
        return List.copyOf(definitions);
    }

    /** What stands under the key {@code type}. */
    Json of(Type declared) {
        Type type = StandIns.of(declared);
        Json json = new Json().with("name", nameOf(type));
        if (type instanceof Type.Int integer) {
            return json.with("kind", "integer").with("size", integer.bits()).with("signed", integer.signed());
        } else if (type instanceof Type.Real real) {
            return json.with("kind", "float").with("size", real.bits());
        } else if (type instanceof Type.Bool) {
            return json.with("kind", "bool").with("size", 8);
        } else if (type instanceof Type.Text text) {
            return json.with("kind", "string").with("size", text.maxLength());
        }
        return json.with("kind", "qualifiedIdentifier");
    }

    /** Gives an integer type a second name, as v4 can. */
    void alias(String name, Type.Int type) {
        define("alias", name, new Json().with("type", of(type)).with("underlyingType", of(type)));
    }

    private String nameOf(Type type) {
        if (type instanceof Type.Int integer) {
            return (integer.signed() ? "I" : "U") + integer.bits();
        } else if (type instanceof Type.Real real) {
            return "F" + real.bits();
        } else if (type instanceof Type.Bool) {
            return "bool";
        } else if (type instanceof Type.Text) {
            return "string";
        }
        String name = names.get(type);
        if (name == null) {
            name = define(type);
            names.put(type, name);
        }
        return name;
    }

    private String define(Type type) {
        if (type instanceof Type.Choice choice) {
            return define("enum", choice.name(), enumeration(choice.literals()));
        } else if (type instanceof Type.Struct struct) {
            return define("struct", struct.name(), struct(struct.fields()));
        } else if (type instanceof Type.Array array) {
            return define(
                    "array",
                    nameOf(StandIns.of(array.element())) + "_x" + array.length(),
                    new Json().with("size", array.length()).with("elementType", of(array.element())));
        }
        throw new IllegalArgumentException(type + " is a type for settings, and is on no link");
    }

    private String define(String kind, String wanted, Json body) {
        String name = wanted;
        for (int suffix = 2; !taken.add(name); suffix++) {
            name = wanted + "_" + suffix;
        }
        definitions.add(body.with("kind", kind).with("qualifiedName", name));
        return name;
    }

    private Json enumeration(List<String> literals) {
        List<Json> constants = IntStream.range(0, literals.size())
                .mapToObj(value -> new Json().with("name", literals.get(value)).with("value", value))
                .toList();
        return new Json().with("representationType", of(ENUM_REPRESENTATION)).with("enumeratedConstants", constants);
    }

    /** Some releases of the GDS go by a member's position and some by its index, so the two agree. */
    private Json struct(List<Field> fields) {
        Json members = new Json();
        for (int index = 0; index < fields.size(); index++) {
            Field field = fields.get(index);
            members.with(
                    field.name(),
                    new Json()
                            .with("type", of(field.type()))
                            .with("index", index)
                            .with("annotation", Wording.annotation(field)));
        }
        return new Json().with("members", members);
    }
}
