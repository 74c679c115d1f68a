package org.orrery.processor.component;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.StandardLocation;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.Buffers;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InputDefinition;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.model.Type;
import org.orrery.processor.source.Problem;

/** Writes the descriptor of a component among its classes. */
final class DescriptorWriter {
    /** A source, an id and a length, and then the arguments. */
    private static final int COMMAND_MESSAGE_SIZE = 5 + Buffers.MAX;

    private final ComponentModel model;
    private final ComponentClass type;
    private final Reaches reaches;

    DescriptorWriter(ComponentModel model) {
        this.model = model;
        type = model.type();
        reaches = new Reaches(model);
    }

    void write() {
        ComponentDescriptor descriptor = new ComponentDescriptor(
                type.binaryName(),
                type.describe(type.element()),
                type.execution(),
                type.queueDepth(),
                model.settings()
                        .map(SettingsReader.Setting::type)
                        .orElse(new Type.Struct(ComponentClass.SETTINGS, List.of())),
                Stream.concat(model.inputs().stream().map(this::input), commandsInput().stream())
                        .toList(),
                outputs(),
                model.allCommands(),
                model.events().stream().map(DeclaredEvent::definition).toList(),
                model.allChannels(),
                model.parameters().stream().map(DeclaredParameter::definition).toList());
        String path = Descriptors.pathOf(type.binaryName());
        try (OutputStream out = type.round()
                .environment()
                .getFiler()
                .createResource(StandardLocation.CLASS_OUTPUT, "", path, type.element())
                .openOutputStream()) {
            Descriptors.write(descriptor, out);
        } catch (IOException e) {
            throw new Problem(
                    type.element(), path + " cannot be written: " + e.getMessage() + ". Check the build directory");
        }
    }

    private InputDefinition input(DeclaredInput input) {
        Input declared = input.declared();
        return new InputDefinition(
                input.name(),
                connectorType(input),
                Role.NONE,
                input.size(),
                type.describe(input.element()),
                declared.kind(),
                declared.priority(),
                declared.merge(),
                input.connector().periodic(),
                input.connector().messageSize(),
                reaches.of(input),
                input.connector().passage(type.round()));
    }

    private Optional<InputDefinition> commandsInput() {
        List<CommandDefinition> commands = model.allCommands();
        int priority =
                commands.stream().mapToInt(CommandDefinition::priority).max().orElse(0);
        return Stream.of(Kind.GUARDED, Kind.SYNC, Kind.ASYNC)
                .filter(kind -> commands.stream().anyMatch(command -> command.kind() == kind))
                .findFirst()
                .map(kind -> new InputDefinition(
                        model.standard().of(Role.COMMANDS),
                        Role.COMMANDS.connectorType(),
                        Role.COMMANDS,
                        0,
                        describe(Role.COMMANDS),
                        kind,
                        priority,
                        false,
                        false,
                        COMMAND_MESSAGE_SIZE,
                        reaches.ofCommands()));
    }

    private List<OutputDefinition> outputs() {
        Set<String> underLock = reaches.underLock();
        List<OutputDefinition> outputs = new ArrayList<>();
        for (DeclaredOutput output : model.outputs()) {
            outputs.add(new OutputDefinition(
                    output.name(),
                    connectorType(output),
                    Role.NONE,
                    output.size(),
                    type.describe(output.element()),
                    output.optional(),
                    underLock.contains(output.name())));
        }
        for (Role role : model.standardOutputs()) {
            String name = model.standard().of(role);
            outputs.add(new OutputDefinition(
                    name, role.connectorType(), role, 0, describe(role), true, underLock.contains(name)));
        }
        return outputs;
    }

    private String connectorType(DeclaredPort port) {
        return port.connector().name().reflectionName();
    }

    private static String describe(Role role) {
        return switch (role) {
            case COMMANDS -> "Takes the component's commands.";
            case RESPONSES -> "Answers each command.";
            case EVENTS -> "Sends the component's events.";
            case TELEMETRY -> "Sends the values of the component's channels.";
            case TIME -> "Reads the system time.";
            case NONE -> "";
        };
    }
}
