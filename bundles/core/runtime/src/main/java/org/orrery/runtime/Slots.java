package org.orrery.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.runtime.queue.Mailbox;

/** The connectors of an instance, one slot for each index of each. They are made from the descriptor, with no code. */
final class Slots {
    private final String owner;
    private final Map<String, List<InputSlot<?>>> inputs = new HashMap<>();
    private final Map<String, List<OutputSlot<?>>> outputs = new HashMap<>();
    private final List<InputSlot<?>> queued = new ArrayList<>();
    private @Nullable CommandSlot commands;

    Slots(Instance instance) {
        InstanceSpec spec = instance.spec();
        owner = spec.name();
        for (InputDefinition input : spec.component().inputs()) {
            List<InputSlot<?>> slots = new ArrayList<>();
            boolean queues = spec.component().queues(input);
            for (int index = 0; index < spec.count(input); index++) {
                int lane = queues ? queued.size() : Mailbox.NONE;
                if (input.role() == Role.COMMANDS) {
                    commands = new CommandSlot(instance, input, lane);
                    slots.add(commands);
                } else {
                    slots.add(new InputSlot<>(instance, input, index, lane));
                }
                if (queues) {
                    queued.add(slots.get(index));
                }
            }
            inputs.put(input.name(), slots);
        }
        for (OutputDefinition output : spec.component().outputs()) {
            List<OutputSlot<?>> slots = new ArrayList<>();
            for (int index = 0; index < spec.count(output); index++) {
                slots.add(new OutputSlot<>(instance, output, index));
            }
            outputs.put(output.name(), slots);
            if (output.role() != Role.NONE) {
                outputs.putIfAbsent(output.role().usualName(), slots);
            }
        }
    }

    List<InputSlot<?>> inputs(String name) {
        return find(inputs, name, "input");
    }

    List<OutputSlot<?>> outputs(String name) {
        return find(outputs, name, "output");
    }

    /** The inputs whose messages may wait in the queue, by lane. */
    List<InputSlot<?>> queued() {
        return queued;
    }

    Optional<CommandSlot> commands() {
        return Optional.ofNullable(commands);
    }

    /** Lets go of every handler. */
    void release() {
        inputs.values().forEach(slots -> slots.forEach(InputSlot::release));
        outputs.values().forEach(slots -> slots.forEach(OutputSlot::release));
    }

    private <S> List<S> find(Map<String, List<S>> slots, String name, String kind) {
        List<S> found = slots.get(name);
        if (found == null) {
            throw new IllegalArgumentException(
                    owner + " has no " + kind + " named " + name + "." + Names.suggestion(name, slots.keySet()));
        }
        return found;
    }
}
