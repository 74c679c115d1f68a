package org.orrery.assembly;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.assembly.source.Yaml;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** Reads an instance's {@code config} by the types that its component declares, and fills in the defaults. */
final class Settings {
    private final Problems problems;
    private final Expect expect;
    private final SettingRules rules;

    Settings(Problems problems, SettingRules rules) {
        this.rules = rules;
        this.problems = problems;
        expect = new Expect(problems);
    }

    Map<String, Object> of(Part part) {
        Item config = part.given("config").orElse(new Item.Empty(part.place()));
        return struct(
                part.component().settings(),
                config,
                part.name(),
                "a setting of " + part.component().name(),
                part.place());
    }

    private Map<String, Object> struct(Type.Struct type, Item item, String path, String role, Place owner) {
        Mapping given = expect.keys(
                item,
                "the settings of " + path,
                role,
                type.fields().stream().map(Field::name).toList());
        Map<String, Object> values = new LinkedHashMap<>();
        if (item instanceof Mapping || item instanceof Item.Empty) {
            for (Field field : type.fields()) {
                String name = path + "." + field.name();
                Optional<Item> typed = given.get(field.name())
                        .or(() -> fallback(field, name, owner))
                        .map(value -> rules.resolve(field, value));
                typed.flatMap(value -> value(field.type(), value, name)).ifPresent(value -> {
                    values.put(field.name(), value);
                    rules.see(path, field, typed.orElseThrow(), value);
                });
            }
        }
        return Collections.unmodifiableMap(values);
    }

    private Optional<Item> fallback(Field field, String name, Place owner) {
        boolean compound = field.type() instanceof Type.Sequence || field.type() instanceof Type.Struct;
        if (field.defaultText().isPresent()) {
            String text = field.defaultText().get();
            if (!compound && !(field.type() instanceof Type.Array)) {
                return Optional.of(new Item.Scalar(owner, text));
            }
            return text.isBlank() ? Optional.of(new Item.Empty(owner)) : Yaml.value(text, owner, problems);
        } else if (compound) {
            return Optional.of(new Item.Empty(owner));
        }
        problems.add(
                owner,
                "the setting " + name + " is missing. Under config, give it " + Literals.describe(field.type()) + ".");
        return Optional.empty();
    }

    private Optional<Object> value(Type type, Item item, String path) {
        if (type instanceof Type.Struct struct) {
            return Optional.of(struct(struct, item, path, "a key of " + path, item.place()));
        } else if (type instanceof Type.Sequence sequence) {
            return Optional.of(list(sequence.element(), expect.list(item, path), path));
        } else if (type instanceof Type.Array array) {
            List<Item> items = expect.list(item, path);
            if (items.size() != array.length() && !(item instanceof Mapping)) {
                problems.add(
                        item.place(),
                        path + " has " + items.size() + " entries. Give " + Literals.describe(type) + ".");
            }
            return Optional.of(list(array.element(), items, path));
        }
        return expect.literal(item, type, path);
    }

    private List<Object> list(Type element, List<Item> items, String path) {
        return IntStream.range(0, items.size())
                .boxed()
                .flatMap(index -> value(element, items.get(index), path + "[" + index + "]").stream())
                .toList();
    }
}
