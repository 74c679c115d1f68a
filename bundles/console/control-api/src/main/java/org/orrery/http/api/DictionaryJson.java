package org.orrery.http.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.orrery.control.notation.JsonObject;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Limits;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.value.Leaf;
import org.orrery.value.Literals;

/** Writes a dictionary, and the types in it. */
final class DictionaryJson {

    private DictionaryJson() {}

    static JsonObject of(Dictionary dictionary) {
        return new JsonObject()
                .with("hash", dictionary.hash())
                .with("commands", each(dictionary.commands(), DictionaryJson::command))
                .with("events", each(dictionary.events(), DictionaryJson::event))
                .with("channels", each(dictionary.channels(), DictionaryJson::channel));
    }

    static JsonObject of(Type type) {
        JsonObject json = new JsonObject().with("takes", Literals.describe(type));
        if (type instanceof Type.Int integer) {
            boolean unbounded = !integer.signed() && integer.allows(-1);
            return json.with("kind", "integer")
                    .with("min", integer.min())
                    .with("max", unbounded ? new BigInteger(Long.toUnsignedString(-1)) : integer.max());
        } else if (type instanceof Type.Real real) {
            return json.with("kind", "real").with("min", finite(real.min())).with("max", finite(real.max()));
        } else if (type instanceof Type.Choice choice) {
            return json.with("kind", "enum").with("literals", choice.literals());
        } else if (type instanceof Type.Text text) {
            return json.with("kind", "text").with("maxLength", text.maxLength());
        } else if (type instanceof Type.Blob blob) {
            return json.with("kind", "bytes").with("maxLength", blob.maxLength());
        } else if (type instanceof Type.Array array) {
            return json.with("kind", "array").with("length", array.length()).with("element", of(array.element()));
        } else if (type instanceof Type.Sequence sequence) {
            return json.with("kind", "list").with("element", of(sequence.element()));
        } else if (type instanceof Type.Struct struct) {
            List<JsonObject> fields = struct.fields().stream()
                    .map(field -> field(field.name(), field.description(), field.type()))
                    .toList();
            return json.with("kind", "record").with("fields", fields);
        } else if (type instanceof Type.Bool) {
            return json.with("kind", "boolean");
        } else if (type instanceof Type.Timestamp) {
            return json.with("kind", "time");
        }
        return json.with("kind", type instanceof Type.Interval ? "interval" : "frequency");
    }

    private static <D extends Definition> List<JsonObject> each(Section<D> section, BiConsumer<D, JsonObject> details) {
        List<JsonObject> all = new ArrayList<>();
        for (Entry<D> entry : section.all()) {
            JsonObject json = new JsonObject()
                    .with("name", entry.name())
                    .with("id", entry.id())
                    .with("description", entry.definition().description());
            details.accept(entry.definition(), json);
            all.add(json);
        }
        return all;
    }

    private static void command(CommandDefinition command, JsonObject json) {
        json.with(
                "arguments",
                Leaf.of(command.type()).stream()
                        .map(leaf -> field(leaf.name(), leaf.description(), leaf.type()))
                        .toList());
    }

    private static void event(EventDefinition event, JsonObject json) {
        json.with("severity", event.severity().name());
    }

    private static void channel(ChannelDefinition channel, JsonObject json) {
        Limits limits = channel.limits();
        json.with("unit", channel.unit())
                .with("type", of(channel.type()))
                .with(
                        "limits",
                        new JsonObject()
                                .with("criticalBelow", finite(limits.criticalBelow()))
                                .with("warnBelow", finite(limits.warnBelow()))
                                .with("warnAbove", finite(limits.warnAbove()))
                                .with("criticalAbove", finite(limits.criticalAbove())));
    }

    private static JsonObject field(String name, String description, Type type) {
        return new JsonObject()
                .with("name", name)
                .with("description", description)
                .with("type", of(type));
    }

    private static Optional<Double> finite(double limit) {
        return Optional.of(limit).filter(Double::isFinite);
    }
}
