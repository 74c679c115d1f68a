package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.orrery.assembly.Pairing.Both;
import org.orrery.component.Input;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.EventDefinition;
import org.orrery.model.Field;
import org.orrery.model.IdBases;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.OutputDefinition;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Port;
import org.orrery.model.Role;
import org.orrery.model.Type;

/** The part of a {@link Difference} that tells, once for each component type, what its new version declares otherwise. */
final class ComponentChanges {
    private static final int MOST_INSTANCES_NAMED = 4;
    private static final String DESCRIPTION = "description";
    private static final String TYPE = "type";

    private final List<Both<InstanceSpec>> instances;
    private final ComponentDescriptor before;
    private final ComponentDescriptor after;
    private final List<String> lines = new ArrayList<>();

    private ComponentChanges(List<Both<InstanceSpec>> instances) {
        this.instances = instances;
        before = instances.get(0).before().component();
        after = instances.get(0).after().component();
    }

    /** Takes the instances that are in both plans. */
    static List<String> of(List<Both<InstanceSpec>> instances) {
        Map<String, List<Both<InstanceSpec>>> byType = new LinkedHashMap<>();
        for (Both<InstanceSpec> both : instances) {
            String type = both.after().component().className();
            if (type.equals(both.before().component().className())) {
                byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(both);
            }
        }
        return byType.values().stream()
                .flatMap(same -> new ComponentChanges(same).lines())
                .toList();
    }

    private Stream<String> lines() {
        changes(aspects(before), aspects(after)).forEach(change -> lines.add("  ~ " + change));
        definitions("command", ComponentDescriptor::commands, IdBases::command);
        definitions("event", ComponentDescriptor::events, IdBases::event);
        definitions("channel", ComponentDescriptor::channels, IdBases::telemetry);
        parameters();
        ports("input", before.inputs(), after.inputs());
        ports("output", before.outputs(), after.outputs());
        Pairing<Field> settings =
                Pairing.of(before.settings().fields(), after.settings().fields(), Field::name);
        settings.removed().forEach(field -> lines.add("  - setting " + field.name()));
        settings.added()
                .forEach(field -> lines.add("  + setting " + field.name() + ": " + Spelling.type(field.type())));
        settings.kept()
                .forEach(both -> changed(
                        "setting " + both.after().name(), changes(aspects(both.before()), aspects(both.after()))));
        return lines.isEmpty()
                ? Stream.empty()
                : Stream.concat(
                        Stream.of("~ component " + after.name() + ", of "
                                + each(both -> both.after().name())),
                        lines.stream());
    }

    private void definitions(
            String kind,
            Function<ComponentDescriptor, List<? extends Definition>> section,
            ToIntFunction<IdBases> base) {
        BiFunction<InstanceSpec, Definition, String> idOf = (spec, wanted) -> section.apply(spec.component()).stream()
                .filter(definition -> definition.name().equals(wanted.name()))
                .map(definition -> Spelling.id(base.applyAsInt(spec.ids()) + definition.localId()))
                .findFirst()
                .orElse("none");
        Pairing<Definition> all = Pairing.of(section.apply(before), section.apply(after), Definition::name);
        for (Definition gone : all.removed()) {
            lines.add("  - " + kind + " " + gone.name() + ids(gone, both -> idOf.apply(both.before(), gone)));
        }
        for (Definition added : all.added()) {
            lines.add("  + " + kind + " " + added.name() + (added.type() instanceof Type.Struct ? "" : ": ")
                    + Spelling.type(added.type()) + ids(added, both -> idOf.apply(both.after(), added)));
        }
        for (Both<Definition> kept : all.kept()) {
            List<String> changes = changes(aspects(kept.before()), aspects(kept.after()));
            if (!changes.isEmpty()) {
                lines.add("  ~ " + kind + " " + kept.after().name() + ": " + String.join("; ", changes)
                        + ids(
                                kept.after(),
                                both -> Stream.of(
                                                idOf.apply(both.before(), kept.before()),
                                                idOf.apply(both.after(), kept.after()))
                                        .distinct()
                                        .collect(joining(" -> "))));
            }
        }
    }

    private void parameters() {
        Pairing<ParameterDefinition> all =
                Pairing.of(before.parameters(), after.parameters(), ParameterDefinition::name);
        all.removed().forEach(gone -> lines.add("  - parameter " + gone.name()));
        all.added()
                .forEach(added -> lines.add("  + parameter " + added.name() + ": " + Spelling.type(added.type())
                        + ", default " + added.defaultText()));
        all.kept()
                .forEach(both -> changed(
                        "parameter " + both.after().name(), changes(aspects(both.before()), aspects(both.after()))));
    }

    private String ids(Definition definition, Function<Both<InstanceSpec>, String> idOf) {
        if (definition instanceof ChannelDefinition channel && channel.subject() != Telemetry.Subject.SELF) {
            return channel.subject() == Telemetry.Subject.EACH_QUEUE ? ", for each queue" : ", for each thread";
        }
        return instances.size() == 1
                ? ", id " + each(idOf)
                : ", ids " + each(both -> both.after().name() + " " + idOf.apply(both));
    }

    private String each(Function<Both<InstanceSpec>, String> text) {
        int others = instances.size() - MOST_INSTANCES_NAMED;
        return instances.stream().limit(MOST_INSTANCES_NAMED).map(text).collect(joining(", "))
                + (others > 0 ? " and " + others + " more" : "");
    }

    /** The standard connectors come and go with the commands, events and channels, so they are left out. */
    private void ports(String side, List<? extends Port> old, List<? extends Port> now) {
        Pairing<Port> all = Pairing.of(declared(old), declared(now), Port::name);
        all.removed().forEach(port -> lines.add("  - " + side + " " + port.name()));
        all.added().forEach(port -> lines.add("  + " + side + " " + port.name() + ": " + typeOf(port)));
        all.kept()
                .forEach(both -> changed(
                        side + " " + both.after().name(), changes(aspects(both.before()), aspects(both.after()))));
    }

    private static List<? extends Port> declared(List<? extends Port> ports) {
        return ports.stream().filter(port -> port.role() == Role.NONE).toList();
    }

    private void changed(String title, List<String> changes) {
        if (!changes.isEmpty()) {
            lines.add("  ~ " + title + ": " + String.join("; ", changes));
        }
    }

    /** Where two values differ in what is not spelt out, such as the description of a field, it says only which did. */
    private static List<String> changes(Map<String, Object> old, Map<String, Object> now) {
        List<String> changes = new ArrayList<>();
        old.forEach((aspect, was) -> {
            Object value = now.getOrDefault(aspect, was);
            if (!was.equals(value)) {
                changes.add(
                        aspect.equals(DESCRIPTION) || text(was).equals(text(value))
                                ? "new " + (aspect.equals(TYPE) ? "wording of its type" : aspect)
                                : (aspect.equals(TYPE) ? "" : aspect + " ") + text(was) + " -> " + text(value));
            }
        });
        return changes;
    }

    private static String text(Object value) {
        return value instanceof Type type ? Spelling.type(type) : Spelling.value(value);
    }

    private static Map<String, Object> aspects(Object declared) {
        Map<String, Object> aspects = new LinkedHashMap<>();
        if (declared instanceof ComponentDescriptor component) {
            aspects.put("execution", component.execution());
            aspects.put("queue depth", component.queueDepth());
            aspects.put(DESCRIPTION, component.description());
        } else if (declared instanceof Field setting) {
            aspects.put(TYPE, setting.type());
            aspects.put("default", setting.defaultText().orElse("none"));
            aspects.put(DESCRIPTION, setting.description());
        } else if (declared instanceof ParameterDefinition parameter) {
            aspects.put(TYPE, parameter.type());
            aspects.put("default", parameter.defaultText());
            aspects.put("unit", parameter.unit());
            aspects.put(DESCRIPTION, parameter.description());
        } else if (declared instanceof Port port) {
            aspects.put(TYPE, typeOf(port));
            if (port instanceof InputDefinition input) {
                aspects.put("kind", input.kind());
                aspects.put("priority", input.priority());
                aspects.put("merge", input.merge());
            } else if (port instanceof OutputDefinition output) {
                aspects.put("optional", output.optional());
            }
            aspects.put(DESCRIPTION, port.description());
        } else if (declared instanceof Definition definition) {
            addAspects(definition, aspects);
        }
        return aspects;
    }

    private static void addAspects(Definition definition, Map<String, Object> aspects) {
        aspects.put("name", definition.name());
        aspects.put(TYPE, definition.type());
        if (definition instanceof CommandDefinition command) {
            aspects.put("kind", command.kind());
            aspects.put("priority", command.priority());
        } else if (definition instanceof EventDefinition event) {
            aspects.put("severity", event.severity());
            aspects.put("format", '"' + event.format() + '"');
            aspects.put("throttle", event.throttle());
            aspects.put("throttle seconds", event.throttleSeconds());
        } else if (definition instanceof ChannelDefinition channel) {
            aspects.put("unit", channel.unit());
            aspects.put("critical below", channel.limits().criticalBelow());
            aspects.put("warn below", channel.limits().warnBelow());
            aspects.put("warn above", channel.limits().warnAbove());
            aspects.put("critical above", channel.limits().criticalAbove());
            aspects.put("subject", channel.subject());
        }
        aspects.put(DESCRIPTION, definition.description());
    }

    private static String typeOf(Port port) {
        return Names.simple(port.type())
                + (port.size() == Input.ANY ? "[]" : port.isArrayed() ? "[" + port.size() + "]" : "");
    }
}
