package org.orrery.reference.schema;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.orrery.reference.schema.Forms.anyOf;
import static org.orrery.reference.schema.Forms.at;
import static org.orrery.reference.schema.Forms.reference;
import static org.orrery.reference.schema.Forms.typed;
import static org.orrery.reference.schema.Forms.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.orrery.component.Input;
import org.orrery.dictionary.Json;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Port;
import org.orrery.model.Type;

/** What the schema says of each component type: its name, and the {@code config} and {@code sizes} that it takes. */
final class Components {
    static final List<String> TYPE_KEYS = List.of("type", "new-type");

    private static final int MAX_ARRAY = 10_000;

    private final List<ComponentDescriptor> all;
    private final Map<String, List<ComponentDescriptor>> bySimpleName;

    Components(List<ComponentDescriptor> all, Forms forms) {
        this.all = all;
        bySimpleName = new TreeMap<>(all.stream().collect(groupingBy(ComponentDescriptor::name)));
        for (ComponentDescriptor component : all) {
            String name = component.className();
            Forms.Keys sizes = forms.keys(name + ".sizes");
            Stream.<Port>concat(component.inputs().stream(), component.outputs().stream())
                    .filter(port -> port.size() == Input.ANY)
                    .forEach(port -> sizes.with(port.name(), port.description(), Values.integer(0, MAX_ARRAY)));
            Json keys = new Json()
                    .with("config", new Values(forms).of(component.settings(), name + ".config"))
                    .with("sizes", sizes.closed());
            forms.define(name, new Json().with("properties", keys));
        }
    }

    /** Offers every type, and refuses none. */
    Json offer() {
        List<String> descriptions = bySimpleName.values().stream()
                .map(rivals ->
                        rivals.stream().map(ComponentDescriptor::description).collect(joining("\n\n")))
                .toList();
        Json known = new Json().with("enum", List.copyOf(bySimpleName.keySet())).with("enumDescriptions", descriptions);
        return anyOf(List.of(known, typed("string")));
    }

    /** Refuses an instance whose type is none of these. */
    Json known() {
        List<String> names = all.stream()
                .flatMap(component -> Stream.of(component.name(), component.className()))
                .toList();
        Json type = Forms.matching(
                new Json(),
                Spellings.of(names),
                "This is not a component type. If it is a new one, build it and run orrery schema again.");
        Json keys = new Json();
        TYPE_KEYS.forEach(key -> keys.with(key, type));
        return new Json().with("properties", keys);
    }

    /** Has an instance keep to the type that it names. */
    List<Json> byNamedType() {
        List<Json> rules = new ArrayList<>();
        bySimpleName.forEach((name, rivals) -> {
            Json named = typed("string")
                    .with(
                            "pattern",
                            Spellings.of(Stream.concat(
                                            Stream.of(name), rivals.stream().map(ComponentDescriptor::className))
                                    .toList()));
            for (String key : TYPE_KEYS) {
                rules.add(when(at(key, named).with("type", "object").with("required", List.of(key)), oneOf(rivals)));
            }
        });
        return rules;
    }

    /** Has an instance keep to one of some types. If any is unknown, so are the instance's settings. */
    Json byType(List<String> types) {
        return types.stream().anyMatch(type -> named(type).findAny().isEmpty())
                ? new Json()
                : oneOf(types.stream().flatMap(this::named).distinct().toList());
    }

    /** The {@code config} of a type that the planner chooses. */
    Json settingsOf(String type) {
        return named(type)
                .findFirst()
                .map(component -> reference(component.className() + ".config"))
                .orElseGet(() -> typed("object", "null"));
    }

    /** A setting in each entry of a component's list. */
    Optional<Type> entrySetting(String type, String key) {
        return named(type)
                .flatMap(component -> component.settings().fields().stream())
                .flatMap(field ->
                        field.type() instanceof Type.Sequence list && list.element() instanceof Type.Struct entry
                                ? entry.fields().stream()
                                : Stream.empty())
                .filter(field -> field.name().equals(key))
                .map(Field::type)
                .findFirst();
    }

    private Stream<ComponentDescriptor> named(String type) {
        return all.stream().filter(it -> Names.match(it.name(), type) || Names.match(it.className(), type));
    }

    private static Json oneOf(List<ComponentDescriptor> rivals) {
        List<Json> references = rivals.stream()
                .map(component -> reference(component.className()))
                .toList();
        return references.size() == 1 ? references.get(0) : anyOf(references);
    }
}
