package org.orrery.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InputDefinition;
import org.orrery.model.Limits;
import org.orrery.model.OutputDefinition;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Passage;
import org.orrery.model.Role;
import org.orrery.model.Type;

/** Builds a descriptor as the annotation processor would write it. */
final class Sketch {
    static final String CONNECTORS = "org.orrery.connector.";

    private static final Type.Struct NOTHING = new Type.Struct("Nothing", List.of());

    private final String className;
    private final Execution execution;
    private final List<Field> settings = new ArrayList<>();
    private final List<InputDefinition> inputs = new ArrayList<>();
    private final List<OutputDefinition> outputs = new ArrayList<>();
    private final List<CommandDefinition> commands = new ArrayList<>();
    private final List<EventDefinition> events = new ArrayList<>();
    private final List<ChannelDefinition> channels = new ArrayList<>();
    private final List<ParameterDefinition> parameters = new ArrayList<>();

    Sketch(String name, Execution execution) {
        className = name.contains(".") ? name : "org.example." + name;
        this.execution = execution;
    }

    static Sketch passive(String name) {
        return new Sketch(name, Execution.PASSIVE);
    }

    static Type.Struct struct(Field... fields) {
        return new Type.Struct("Fields", List.of(fields));
    }

    Sketch setting(Field field) {
        settings.add(field);
        return this;
    }

    Sketch setting(String key, Type type) {
        settings.add(new Field(key, type));
        return this;
    }

    Sketch setting(String key, Type type, String defaultText) {
        settings.add(new Field(key, type, "", Optional.of(defaultText)));
        return this;
    }

    Sketch input(String name, String type, Kind kind, String... reaches) {
        return inputs(name, type, 0, kind, reaches);
    }

    Sketch inputs(String name, String type, int size, Kind kind, String... reaches) {
        inputs.add(new InputDefinition(
                name, full(type), Role.NONE, size, "", kind, 0, false, false, 12, List.of(reaches)));
        return this;
    }

    /** An input that cannot be queued. */
    Sketch direct(String name, String type, Passage passage) {
        inputs.add(new InputDefinition(
                name, full(type), Role.NONE, 0, "", Kind.SYNC, 0, false, false, 0, List.of(), passage));
        return this;
    }

    Sketch output(String name, String type) {
        return output(name, type, Role.NONE, 0, false, false);
    }

    Sketch optional(String name, String type) {
        return output(name, type, Role.NONE, 0, true, false);
    }

    Sketch underLock(String name, String type) {
        return output(name, type, Role.NONE, 0, true, true);
    }

    Sketch outputs(String name, String type, int size) {
        return output(name, type, Role.NONE, size, false, false);
    }

    Sketch commands(int count) {
        return commands(count, NOTHING, "commands", "responses");
    }

    Sketch commands(int count, Type.Struct arguments, String input, String output) {
        Kind kind = execution == Execution.PASSIVE ? Kind.SYNC : Kind.ASYNC;
        for (int id = 0; id < count; id++) {
            commands.add(new CommandDefinition("Command_" + id, id, arguments, "", kind, 0));
        }
        inputs.add(new InputDefinition(
                input, full("CommandSink"), Role.COMMANDS, 0, "", kind, 0, false, false, 0, List.of()));
        return output(output, "ResponseSink", Role.RESPONSES, 0, true, false);
    }

    /** A command whose local id follows that of the one before. Call {@code commands(0)} first. */
    Sketch command(String name, Type... arguments) {
        int id = commands.isEmpty() ? 0 : commands.get(commands.size() - 1).localId() + 1;
        commands.add(new CommandDefinition(name, id, fields(arguments), "", Kind.SYNC, 0));
        return this;
    }

    Sketch pinnedCommand(String name, int id, Type... arguments) {
        commands.add(new CommandDefinition(name, id, fields(arguments), "", Kind.SYNC, 0, true));
        return this;
    }

    Sketch event(String name, Severity severity, Type... parameters) {
        events.add(new EventDefinition(name, events.size(), fields(parameters), "", severity, "", 0, 0));
        return this;
    }

    Sketch channel(String name, Type type) {
        channels.add(new ChannelDefinition(name, channels.size(), type, "", "", Limits.NONE, Telemetry.Subject.SELF));
        return this;
    }

    Sketch events(int count) {
        return events(count, NOTHING);
    }

    Sketch events(int count, Type.Struct parameters) {
        for (int id = 0; id < count; id++) {
            events.add(new EventDefinition("Event_" + id, id, parameters, "", Severity.ACTIVITY_HI, "", 0, 0));
        }
        return output("events", "EventSink", Role.EVENTS, 0, true, false)
                .output("time", "TimeSource", Role.TIME, 0, true, false);
    }

    Sketch channels(int count, Type type) {
        for (int id = 0; id < count; id++) {
            channels.add(new ChannelDefinition("Channel_" + id, id, type, "", "", Limits.NONE, Telemetry.Subject.SELF));
        }
        return output("telemetry", "TelemetrySink", Role.TELEMETRY, 0, true, false);
    }

    Sketch aboutEachQueue(String name) {
        channels.add(new ChannelDefinition(
                name, -1, Type.Int.of(8, false), "", "", Limits.NONE, Telemetry.Subject.EACH_QUEUE));
        return this;
    }

    /** Call {@code commands(0)} and {@code channels(0, ...)} first. */
    Sketch parameter(String name, Type type, String unit, String defaultText) {
        ParameterDefinition parameter = new ParameterDefinition(name, type, "", unit, defaultText);
        parameters.add(parameter);
        return command(parameter.setCommand(), type)
                .command(parameter.saveCommand())
                .channel(name, type);
    }

    ComponentDescriptor descriptor() {
        return new ComponentDescriptor(
                className,
                "",
                execution,
                10,
                new Type.Struct("Settings", settings),
                inputs,
                outputs,
                commands,
                events,
                channels,
                parameters);
    }

    private Sketch output(String name, String type, Role role, int size, boolean optional, boolean underLock) {
        outputs.add(new OutputDefinition(name, full(type), role, size, "", optional, underLock));
        return this;
    }

    private static Type.Struct fields(Type... types) {
        return struct(IntStream.range(0, types.length)
                .mapToObj(i -> new Field("F" + i, types[i]))
                .toArray(Field[]::new));
    }

    private static String full(String type) {
        return type.contains(".") ? type : CONNECTORS + type;
    }
}
