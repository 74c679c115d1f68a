package org.orrery.reference.schema;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.orrery.dictionary.Json;

/**
 * The forms that a value takes in an assembly, as leniently as the reader takes them. Alternatives are told apart by
 * their JSON type where possible, because an editor explains a failed {@code anyOf} badly.
 */
final class Forms {
    private final Json definitions = new Json();

    /** The keys of a map, which become a definition. */
    final class Keys {
        private final String name;
        private final Json properties = new Json();
        private final Json spellings = new Json();

        private Keys(String name) {
            this.name = name;
        }

        Keys with(String key, String description, Json value) {
            properties.with(key, description.isEmpty() ? value : value.with("description", description));
            spellings.with(Spellings.otherThan(key), reference(name, "properties", key));
            return this;
        }

        /** Defines a map that has no other keys, and gives a reference to it. */
        Json closed() {
            return orElse(false);
        }

        /** The same, where any other key is a name of the author's choosing. */
        Json orElse(Object other) {
            return define(
                    name,
                    typed("object", "null")
                            .with("properties", properties)
                            .with("patternProperties", spellings)
                            .with("additionalProperties", other));
        }
    }

    Keys keys(String name) {
        return new Keys(name);
    }

    /** Gives a reference to the schema. */
    Json define(String name, Json schema) {
        definitions.with(name, schema);
        return reference(name);
    }

    Json definitions() {
        return definitions;
    }

    static Json reference(String... path) {
        StringBuilder pointer = new StringBuilder("#/definitions");
        for (String step : path) {
            pointer.append('/').append(URLEncoder.encode(step, StandardCharsets.UTF_8));
        }
        return new Json().with("$ref", pointer.toString());
    }

    static Json typed(String... types) {
        return new Json().with("type", types.length == 1 ? types[0] : List.of(types));
    }

    /** The reader takes every single value as text, whatever YAML would make of it. */
    static Json text() {
        return typed("string", "number", "boolean");
    }

    /** Has an editor say what is wanted, where it would show the pattern. */
    static Json matching(Json schema, String pattern, String complaint) {
        return schema.with("pattern", pattern).with("patternErrorMessage", complaint);
    }

    /** One of some names, which an editor offers as they are spelt here. */
    static Json choice(List<String> names, String complaint) {
        return anyOf(List.of(
                matching(typed("string"), Spellings.of(names), complaint),
                new Json().with("enum", names).with("errorMessage", complaint)));
    }

    static Json anyOf(List<Json> schemas) {
        return new Json().with("anyOf", schemas);
    }

    static Json allOf(List<Json> schemas) {
        return new Json().with("allOf", schemas);
    }

    static Json when(Json condition, Json then) {
        return new Json().with("if", condition).with("then", then);
    }

    /** Constrains one key of a map, and no other. */
    static Json at(String key, Object schema) {
        return new Json().with("properties", new Json().with(key, schema));
    }

    /** A list, nothing, or one single value without brackets. */
    static Json listOf(Json element) {
        return typed("array", "null", "string", "number", "boolean")
                .with("items", element)
                .with("if", text())
                .with("then", element);
    }
}
