package org.orrery.processor.component;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.component.ChannelNames;
import org.orrery.component.Default;
import org.orrery.component.InstanceName;
import org.orrery.component.Kind;
import org.orrery.component.Telemetry;
import org.orrery.component.Unique;
import org.orrery.component.Unit;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Field;
import org.orrery.model.Limits;
import org.orrery.model.Names;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.Shape;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Slot;
import org.orrery.value.ValueText;

/** A field of the {@code Parameters} record. Its commands and its channel are numbered after the component's own. */
record DeclaredParameter(ParameterDefinition definition, Part part) {

    static List<DeclaredParameter> readAll(
            ComponentClass component, List<DeclaredCommand> commands, List<DeclaredChannel> channels) {
        Round round = component.round();
        Distinct names = new Distinct("parameter");
        Set<String> taken = Stream.<Definition>concat(
                        commands.stream().map(DeclaredCommand::definition),
                        channels.stream().map(DeclaredChannel::definition))
                .map(own -> (own instanceof CommandDefinition ? "command " : "channel ") + Names.key(own.name()))
                .collect(Collectors.toSet());
        return component.parameters().stream()
                .flatMap(record -> Slot.componentsOf(round, record).stream())
                .flatMap(slot -> round
                        .attempt(slot.element(), () -> {
                            names.add(slot.name(), slot.element());
                            return read(slot, component.shapes().of(slot), taken);
                        })
                        .stream())
                .toList();
    }

    /** The component's own commands, and then two for each parameter. */
    static List<CommandDefinition> withCommands(List<CommandDefinition> own, List<DeclaredParameter> parameters) {
        List<CommandDefinition> all = new ArrayList<>(own);
        int id = nextId(own);
        for (DeclaredParameter declared : parameters) {
            ParameterDefinition parameter = declared.definition;
            String unit = parameter.unit().isEmpty() ? "" : ", in " + parameter.unit();
            Field value = new Field("Value", parameter.type(), parameter.description(), Optional.empty());
            all.add(command(
                    parameter.setCommand(),
                    id++,
                    List.of(value),
                    "Sets the parameter " + parameter.name() + unit + "."));
            all.add(command(parameter.saveCommand(), id++, List.of(), "Saves the parameter " + parameter.name() + "."));
        }
        return all;
    }

    /** The component's own channels, and then one for each parameter. */
    static List<ChannelDefinition> withChannels(List<ChannelDefinition> own, List<DeclaredParameter> parameters) {
        List<ChannelDefinition> all = new ArrayList<>(own);
        int id = nextId(own);
        for (DeclaredParameter declared : parameters) {
            ParameterDefinition parameter = declared.definition;
            all.add(new ChannelDefinition(
                    parameter.name(),
                    id++,
                    parameter.type(),
                    parameter.description().isEmpty()
                            ? ""
                            : "The parameter in force: "
                                    + parameter.description().replaceFirst("(?<!\\.)$", "."),
                    parameter.unit(),
                    Limits.NONE,
                    Telemetry.Subject.SELF));
        }
        return all;
    }

    private static DeclaredParameter read(Slot slot, Shape shape, Set<String> taken) {
        Type type = shape.type();
        if (type.maxSize() > Buffers.MAX) {
            throw slot.problem("takes up to " + type.maxSize() + " bytes, and no parameter may take more than "
                    + Buffers.MAX + ". Shorten a string or an array, or split it in two");
        } else if (slot.has(Unique.class) || slot.has(ChannelNames.class) || slot.has(InstanceName.class)) {
            throw slot.problem("is a parameter, and has an annotation that is only for settings. Remove it");
        }
        ParameterDefinition parameter = new ParameterDefinition(
                Names.ground(slot.name()), type, slot.description(), unitOf(slot, type), defaultOf(slot, type));
        requireFree(slot, "channel", parameter.name(), taken);
        requireFree(slot, "command", parameter.setCommand(), taken);
        requireFree(slot, "command", parameter.saveCommand(), taken);
        return new DeclaredParameter(parameter, new Part(slot, shape));
    }

    private static String defaultOf(Slot slot, Type type) {
        Default given = slot.find(Default.class)
                .orElseThrow(() -> slot.problem("is a parameter with no default. Add @Default(\"...\")"));
        try {
            return ValueText.normal(type, given.value());
        } catch (IllegalArgumentException e) {
            throw slot.problem("cannot have that default: " + e.getMessage());
        }
    }

    /** A unit follows the value in a line of a table. */
    private static String unitOf(Slot slot, Type type) {
        String unit = slot.find(Unit.class).map(Unit::value).orElse("");
        if (!unit.isEmpty() && type instanceof Type.Interval) {
            throw slot.problem("is a @Span, whose values have units of their own. Remove @Unit");
        } else if (!unit.equals(unit.strip()) || !unit.matches("[^#\\p{C}]*")) {
            throw slot.problem("has a unit with # or a control character in it, or a space at one end. Remove that");
        }
        return unit;
    }

    private static void requireFree(Slot slot, String what, String name, Set<String> taken) {
        if (taken.contains(what + " " + Names.key(name))) {
            throw slot.problem("is a parameter, so it gets the " + what + " " + name
                    + ", and the component has one of that name. Rename one of them");
        }
    }

    private static CommandDefinition command(String name, int id, List<Field> arguments, String description) {
        return new CommandDefinition(name, id, new Type.Struct(name, arguments), description, Kind.SYNC, 0);
    }

    private static int nextId(List<? extends Definition> own) {
        return own.stream().mapToInt(Definition::localId).max().orElse(Numbering.NONE) + 1;
    }
}
