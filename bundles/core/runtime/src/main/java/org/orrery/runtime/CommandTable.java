package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.component.Kind;
import org.orrery.glue.Host;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.InstanceSpec;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.packed.Unpacker;

/** The commands of one component object, by ascending id. It never changes, so a sender may read it outside the gate. */
final class CommandTable {
    private final CommandDefinition[] commands;
    private final int[] ids;
    private final Map<String, Function<Unpacker, CommandStatus>> handlers;
    private final Optional<Host.InvalidCommandHandler> invalidHandler;
    private final boolean hasThreadAndQueue;
    private final Set<String> ofParameters = new HashSet<>();

    CommandTable(
            InstanceSpec spec,
            Map<String, Function<Unpacker, CommandStatus>> handlers,
            Optional<Host.InvalidCommandHandler> invalidHandler) {
        this.handlers = handlers;
        this.invalidHandler = invalidHandler;
        commands = spec.component().commands().stream()
                .sorted(Comparator.comparingInt(CommandDefinition::localId))
                .toArray(CommandDefinition[]::new);
        ids = Arrays.stream(commands)
                .mapToInt(command -> spec.ids().command() + command.localId())
                .toArray();
        for (ParameterDefinition parameter : spec.component().parameters()) {
            ofParameters.add(parameter.setCommand());
            ofParameters.add(parameter.saveCommand());
        }
        hasThreadAndQueue = spec.component().execution() == Execution.ACTIVE
                && Arrays.stream(commands).anyMatch(command -> command.kind() == Kind.ASYNC);
    }

    /** With no handlers, for an instance that has no code at present. */
    static CommandTable of(InstanceSpec spec) {
        return new CommandTable(spec, Map.of(), Optional.empty());
    }

    @Nullable
    CommandDefinition byId(int id) {
        int index = Arrays.binarySearch(ids, id);
        return index < 0 ? null : commands[index];
    }

    /** Whether it sets or saves a parameter, and so has no handler here. */
    boolean isOfAParameter(CommandDefinition command) {
        return ofParameters.contains(command.name());
    }

    int[] ids() {
        return ids;
    }

    Function<Unpacker, CommandStatus> handlerOf(CommandDefinition command) {
        return requireNonNull(handlers.get(command.name()));
    }

    Optional<Host.InvalidCommandHandler> invalidHandler() {
        return invalidHandler;
    }

    boolean hasThreadAndQueue() {
        return hasThreadAndQueue;
    }

    /**
     * The ids of the commands that a successor has too, but would not take as they were sent. One whose arguments change gets
     * another id, unless that is pinned.
     */
    Set<Integer> alteredIn(CommandTable successor) {
        Set<Integer> altered = new HashSet<>();
        for (int index = 0; index < ids.length; index++) {
            String name = commands[index].name();
            CommandDefinition next = successor.byId(ids[index]);
            boolean intact = next == null
                    ? Arrays.stream(successor.commands)
                            .noneMatch(other -> other.name().equals(name))
                    : next.name().equals(name)
                            && (!next.pinned() || argumentsOf(next).equals(argumentsOf(commands[index])));
            if (!intact) {
                altered.add(ids[index]);
            }
        }
        return altered;
    }

    private static List<Type> argumentsOf(CommandDefinition command) {
        return command.type().fields().stream().map(Field::type).toList();
    }
}
