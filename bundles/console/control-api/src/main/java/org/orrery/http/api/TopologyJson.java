package org.orrery.http.api;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.control.notation.JsonObject;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Port;

/** Writes the instances of a plan, and their connections. */
final class TopologyJson {

    private TopologyJson() {}

    static JsonObject of(Revision revision, boolean split) {
        Map<String, String> nodes = new HashMap<>();
        if (split) {
            revision.plan.nodes().forEach(node -> node.instances().forEach(name -> nodes.put(name, node.name())));
        }
        Map<String, Set<String>> groups = groupsByInstance(revision);
        List<JsonObject> instances = revision.plan.instances().stream()
                .map(spec -> instance(spec)
                        .with(
                                "feature",
                                Optional.ofNullable(revision.plan.features().get(spec.name())))
                        .with("node", Optional.ofNullable(nodes.get(spec.name())))
                        .with("rateGroups", List.copyOf(groups.getOrDefault(spec.name(), Set.of()))))
                .toList();
        return new JsonObject()
                .with("revision", revision.number)
                .with("instances", instances)
                .with(
                        "connections",
                        revision.plan.connections().stream()
                                .map(TopologyJson::connection)
                                .toList());
    }

    private static Map<String, Set<String>> groupsByInstance(Revision revision) {
        Map<String, Set<String>> groups = new HashMap<>();
        BiConsumer<String, String> join = (instance, group) ->
                groups.computeIfAbsent(instance, name -> new LinkedHashSet<>()).add(group);
        revision.groups.forEach((group, members) -> {
            join.accept(group, group);
            members.forEach(wire -> join.accept(wire.to().instance(), group));
        });
        for (InstanceSpec spec : revision.plan.instances()) {
            revision.rates.drivenBy(spec.name()).ifPresent(group -> join.accept(spec.name(), group));
        }
        return groups;
    }

    private static JsonObject instance(InstanceSpec spec) {
        ComponentDescriptor component = spec.component();
        List<JsonObject> settings = component.settings().fields().stream()
                .map(field -> new JsonObject()
                        .with("name", field.name())
                        .with("description", field.description())
                        .with("value", spec.settings().getOrDefault(field.name(), ""))
                        .with("default", field.defaultText()))
                .toList();
        List<JsonObject> inputs = component.inputs().stream()
                .map(input -> connector(spec, input).with("kind", word(input.kind())))
                .toList();
        return new JsonObject()
                .with("name", spec.name())
                .with("type", component.name())
                .with("className", component.className())
                .with("description", component.description())
                .with("execution", word(component.execution()))
                .with("settings", settings)
                .with("inputs", inputs)
                .with(
                        "outputs",
                        component.outputs().stream()
                                .map(output -> connector(spec, output))
                                .toList());
    }

    private static JsonObject connector(InstanceSpec spec, Port port) {
        return new JsonObject()
                .with("name", port.name())
                .with("type", Names.simple(port.type()))
                .with("description", port.description())
                .with("size", Optional.of(spec.count(port)).filter(size -> port.isArrayed()));
    }

    private static JsonObject connection(Connection wire) {
        return new JsonObject()
                .with("from", end(wire.from()))
                .with("to", end(wire.to()))
                .with("type", Names.simple(wire.type()))
                .with("standard", wire.standard());
    }

    private static JsonObject end(Endpoint end) {
        return new JsonObject()
                .with("instance", end.instance())
                .with("connector", end.port())
                .with("index", end.index());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
