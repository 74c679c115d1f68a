package org.orrery.dictionary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Plan;
import org.orrery.component.Kind;
import org.orrery.component.Telemetry;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Limits;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;

/** Builds a plan by hand. Each instance's ids start at the next multiple of 100. */
public final class Draft {
    private final List<InstanceSpec> instances = new ArrayList<>();
    private final List<Connection> connections = new ArrayList<>();

    public static Type.Struct struct(Field... fields) {
        return new Type.Struct("Arguments", List.of(fields));
    }

    public static CommandDefinition command(String name, int id, Field... fields) {
        return new CommandDefinition(name, id, struct(fields), "", Kind.SYNC, 0);
    }

    public static ChannelDefinition channel(String name, int id, Type type) {
        return new ChannelDefinition(name, id, type, "", "", Limits.NONE, Telemetry.Subject.SELF);
    }

    public Draft declaring(String instance, Definition... definitions) {
        return add(instance, "Sample", Map.of(), List.of(definitions));
    }

    /** An instance with one parameter, and the channel and commands that the processor gives that. */
    public Draft tuning(String instance, ParameterDefinition parameter) {
        List<Definition> definitions = List.of(
                command(parameter.setCommand(), 0, new Field("Value", parameter.type())),
                command(parameter.saveCommand(), 1),
                channel(parameter.name(), 0, parameter.type()));
        return add(instance, "Sample", Map.of(), definitions, parameter);
    }

    public Draft configuring(String instance, String type, Map<String, Object> settings) {
        return add(instance, type, settings, List.of());
    }

    public Draft wiring(String from, String to) {
        connections.add(new Connection(new Endpoint(from, "out", 0), new Endpoint(to, "in", 0), "Any", false));
        return this;
    }

    public Plan named(String name) {
        return new Plan(name, Buffers.DEFAULT, List.of(), instances, connections, Optional.empty());
    }

    private Draft add(
            String instance,
            String type,
            Map<String, Object> settings,
            List<Definition> definitions,
            ParameterDefinition... parameters) {
        ComponentDescriptor component = new ComponentDescriptor(
                "org.example." + type,
                "",
                Execution.PASSIVE,
                0,
                struct(),
                List.of(),
                List.of(),
                only(CommandDefinition.class, definitions),
                only(EventDefinition.class, definitions),
                only(ChannelDefinition.class, definitions),
                List.of(parameters));
        IdBases ids = IdBases.of(100 * (instances.size() + 1));
        instances.add(new InstanceSpec(instance, component, ids, 0, Map.of(), Map.of(), settings));
        return this;
    }

    private static <D> List<D> only(Class<D> kind, List<Definition> definitions) {
        return definitions.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
