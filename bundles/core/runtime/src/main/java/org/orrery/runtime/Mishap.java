package org.orrery.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Names;
import org.orrery.model.Role;

/**
 * A fault that a simulation injects. It runs just before a handler, in the handler's gate and lock, and what it throws counts
 * as thrown by the handler. It belongs to the instance, and so outlasts a swap or a restart.
 *
 * @param connector the name of an input or a command, as the component declares it
 */
public record Mishap(String connector, Runnable action) {

    /**
     * Has an action run before each call of an input or a command, in the place of any earlier one for it.
     *
     * @param action none to take the earlier one away
     * @throws IllegalArgumentException if the instance has neither by that name
     */
    public static void inject(Instance instance, String typed, Optional<Runnable> action) {
        List<String> names = new ArrayList<>();
        boolean found = false;
        for (Slots.Inlet input : instance.generation().slots().allInputs()) {
            List<String> served = input.definition().role() == Role.COMMANDS
                    ? instance.spec().component().commands().stream()
                            .map(CommandDefinition::name)
                            .toList()
                    : List.of(input.definition().name());
            names.addAll(served);
            for (String name : served) {
                if (Names.match(name, typed)) {
                    found = true;
                    input.slot().setMishaps(replace(input.slot().mishaps(), name, action));
                }
            }
        }
        if (!found) {
            String suggestion = Names.suggestion(typed, names);
            throw new IllegalArgumentException(instance.name() + " has no input or command " + typed + "."
                    + (suggestion.isEmpty()
                            ? " It has "
                                    + String.join(
                                            ", ", names.stream().distinct().toList()) + "."
                            : suggestion));
        }
    }

    static void strike(List<Mishap> mishaps, String connector) {
        for (Mishap mishap : mishaps) {
            if (mishap.connector.equals(connector)) {
                mishap.action.run();
            }
        }
    }

    private static List<Mishap> replace(List<Mishap> earlier, String connector, Optional<Runnable> action) {
        List<Mishap> mishaps = new ArrayList<>(earlier);
        mishaps.removeIf(mishap -> mishap.connector.equals(connector));
        action.ifPresent(given -> mishaps.add(new Mishap(connector, given)));
        return List.copyOf(mishaps);
    }
}
