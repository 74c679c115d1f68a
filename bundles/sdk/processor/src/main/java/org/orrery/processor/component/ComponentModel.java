package org.orrery.processor.component;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Names;
import org.orrery.model.Role;
import org.orrery.model.Type;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;

/** All that a component declares. Whatever is in error has been reported, and is left out. */
record ComponentModel(
        ComponentClass type,
        StandardNames standard,
        Optional<SettingsReader.Setting<Type.Struct>> settings,
        List<DeclaredInput> inputs,
        List<DeclaredOutput> outputs,
        List<DeclaredCommand> commands,
        List<DeclaredEvent> events,
        List<DeclaredChannel> channels,
        List<DeclaredParameter> parameters,
        List<Callback> callbacks) {

    static ComponentModel read(Round round, TypeElement element) {
        ComponentClass type = new ComponentClass(round, element);
        StandardNames standard = new StandardNames(type);
        List<DeclaredInput> inputs = DeclaredInput.readAll(type);
        List<DeclaredOutput> outputs = DeclaredOutput.readAll(type);
        List<Callback> callbacks = new ArrayList<>(new Hooks(type, inputs, outputs, standard).readAll());
        callbacks.addAll(Lifecycle.readAll(type));
        List<DeclaredCommand> commands = DeclaredCommand.readAll(type);
        List<DeclaredChannel> channels = DeclaredChannel.readAll(type);
        ComponentModel model = new ComponentModel(
                type,
                standard,
                SettingsReader.read(type),
                inputs,
                outputs,
                commands,
                DeclaredEvent.readAll(type),
                channels,
                DeclaredParameter.readAll(type, commands, channels),
                callbacks);
        Callback.checkOneEach(round, callbacks);
        round.check(element, () -> Queueing.checkComponent(type));
        type.outputMethods().forEach(method -> round.check(method, () -> checkOutputMethod(method)));
        model.checkNames("input", model.allCommands().isEmpty() ? List.of() : List.of(Role.COMMANDS), inputs);
        model.checkNames("output", model.standardOutputs(), outputs);
        return model;
    }

    /** With those of its parameters. */
    List<CommandDefinition> allCommands() {
        return DeclaredParameter.withCommands(
                commands.stream().map(DeclaredCommand::definition).toList(), parameters);
    }

    /** With those of its parameters. */
    List<ChannelDefinition> allChannels() {
        return DeclaredParameter.withChannels(
                channels.stream().map(DeclaredChannel::definition).toList(), parameters);
    }

    List<Role> standardOutputs() {
        List<Role> roles = new ArrayList<>();
        if (!allCommands().isEmpty()) {
            roles.add(Role.RESPONSES);
        }
        if (!events.isEmpty()) {
            roles.add(Role.EVENTS);
        }
        if (!allChannels().isEmpty()) {
            roles.add(Role.TELEMETRY);
        }
        if (!events.isEmpty()
                || !allChannels().isEmpty()
                || type.arguments().contains(ComponentClass.Argument.CONTEXT)) {
            roles.add(Role.TIME);
        }
        return roles;
    }

    /** The methods of the {@code Outputs} interface, in its own order. */
    List<OutputsMember> members() {
        List<ExecutableElement> order = type.outputMethods();
        return Stream.of(outputs, events, channels)
                .<OutputsMember>flatMap(List::stream)
                .sorted(Comparator.comparingInt(
                        member -> order.indexOf(member.method().method())))
                .toList();
    }

    private static void checkOutputMethod(ExecutableElement method) {
        long roles = Placement.IN_OUTPUTS.stream()
                .filter(role -> method.getAnnotation(role) != null)
                .count();
        if (roles != 1) {
            throw new Problem(
                    method,
                    method.getSimpleName()
                            + " is a method of Outputs. Mark it with exactly one of @Output, @Event and @Telemetry");
        }
    }

    private void checkNames(String side, List<Role> roles, List<? extends DeclaredPort> ports) {
        Distinct names = new Distinct(side);
        for (Role role : roles) {
            // A standard connector answers to its usual name as well as to the one that it was given.
            type.round().check(type.element(), () -> {
                names.add(standard.of(role), type.element());
                if (!Names.match(standard.of(role), role.usualName())) {
                    names.add(role.usualName(), type.element());
                }
            });
        }
        ports.forEach(port -> type.round().check(port.element(), () -> names.add(port.name(), port.element())));
    }
}
