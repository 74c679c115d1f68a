package org.orrery.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.connector.Incident;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ParameterEntry;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.value.ValueText;
import org.orrery.value.Values;

/**
 * The commands that set and save a parameter. They are routed to its owner, which checks them and puts them in the keeper's
 * queue. From there on they are like the keeper's own, so each is answered once, whatever is swapped or stopped.
 */
final class ParameterCommands {
    private ParameterCommands() {}

    static boolean isKeeper(Instance instance) {
        return instance.attachment().flatMap(Attachment::keeper).isPresent();
    }

    /** Gives the status to answer with, or null if the keeper will answer. */
    static @Nullable CommandStatus forward(Instance owner, CommandDefinition command, Bytes message) {
        for (Instance instance : owner.engine().lineup().instances()) {
            if (isKeeper(instance) && owner.engine().bankOf(owner).serves(instance.name())) {
                for (Slots.Inlet input : instance.generation().slots().allInputs()) {
                    if (input.slot() instanceof CommandSlot slot) {
                        return slot.enqueue(message, input.definition().priority(), false, false)
                                ? null
                                : CommandStatus.DROPPED;
                    }
                }
            }
        }
        owner.engine()
                .incidents()
                .report(
                        Incident.INVALID_COMMAND,
                        owner.name(),
                        command.name(),
                        "no parameter store is running. Add the feature parameters to the assembly",
                        CommandSlot.idOf(message));
        return CommandStatus.FAILURE;
    }

    /** The command of another instance's that has this id, if this instance is to run it. */
    static @Nullable CommandDefinition keptBy(Instance keeper, int id) {
        return isKeeper(keeper) && parameterOf(keeper, id).isPresent()
                ? keeper.engine().dictionary().commands().byId(id).orElseThrow().definition()
                : null;
    }

    /** The arguments have been checked. */
    static CommandStatus run(Instance instance, int id, Bytes arguments) {
        Optional<ParameterKeeper> keeper = instance.attachment().flatMap(Attachment::keeper);
        if (keeper.isEmpty()) {
            return CommandStatus.DROPPED;
        }
        ParameterEntry parameter = parameterOf(instance, id).orElseThrow();
        Type type = parameter.definition().type();
        return id == parameter.saveId()
                ? keeper.get().save(parameter.name())
                : keeper.get().set(parameter.name(), ValueText.print(type, Values.decode(type, arguments)));
    }

    private static Optional<ParameterEntry> parameterOf(Instance keeper, int id) {
        return keeper.engine().dictionary().parameters().stream()
                .filter(parameter -> parameter.setId() == id || parameter.saveId() == id)
                .findFirst();
    }
}
