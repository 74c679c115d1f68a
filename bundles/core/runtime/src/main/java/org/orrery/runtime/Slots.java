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

/** The connectors of an instance, one slot for each index of each. They are made from the descriptor, with no code. */
final class Slots {

    /** An input's slot, and what this version declares of it. */
    record Inlet(InputSlot<?> slot, InputDefinition definition) {}

    private final String owner;
    private final Map<String, List<InputSlot<?>>> inputs = new HashMap<>();
    private final Map<String, List<OutputSlot<?>>> outputs = new HashMap<>();
    private final List<Inlet> allInputs = new ArrayList<>();
    private final List<OutputSlot<?>> allOutputs = new ArrayList<>();

    /** An input takes over the slot that had its name, index and type before. */
    Slots(Instance instance, InstanceSpec spec, @Nullable Slots before) {
        owner = spec.name();
        for (InputDefinition input : spec.component().inputs()) {
            List<InputSlot<?>> kept = before == null ? List.of() : before.slotsOf(input);
            List<InputSlot<?>> slots = new ArrayList<>();
            for (int index = 0; index < spec.count(input); index++) {
                slots.add(index < kept.size() ? kept.get(index) : InputSlot.of(instance, spec, input, index));
                allInputs.add(new Inlet(slots.get(index), input));
            }
            inputs.put(input.name(), slots);
        }
        for (OutputDefinition output : spec.component().outputs()) {
            List<OutputSlot<?>> slots = new ArrayList<>();
            for (int index = 0; index < spec.count(output); index++) {
                slots.add(new OutputSlot<>(instance, output, index));
            }
            allOutputs.addAll(slots);
            outputs.put(output.name(), slots);
            if (output.role() != Role.NONE) {
                outputs.putIfAbsent(output.role().usualName(), slots);
            }
        }
    }

    List<InputSlot<?>> inputs(String name) {
        return find(inputs, name, "input");
    }

    Optional<OutputSlot<?>> findOutput(String name, int index) {
        List<OutputSlot<?>> slots = outputs.getOrDefault(name, List.of());
        return index < slots.size() ? Optional.of(slots.get(index)) : Optional.empty();
    }

    List<OutputSlot<?>> outputs(String name) {
        return find(outputs, name, "output");
    }

    List<Inlet> allInputs() {
        return allInputs;
    }

    List<OutputSlot<?>> allOutputs() {
        return allOutputs;
    }

    /** The output here that has the name, index and type of another version's. */
    Optional<OutputSlot<?>> counterpart(OutputSlot<?> other) {
        List<OutputSlot<?>> slots = outputs.getOrDefault(other.definition().name(), List.of());
        return other.index() < slots.size()
                        && slots.get(0)
                                .definition()
                                .type()
                                .equals(other.definition().type())
                ? Optional.of(slots.get(other.index()))
                : Optional.empty();
    }

    /** Lets go of every handler. */
    void release() {
        allInputs.forEach(input -> input.slot().release());
        allOutputs.forEach(OutputSlot::release);
    }

    private List<InputSlot<?>> slotsOf(InputDefinition input) {
        List<InputSlot<?>> slots = inputs.getOrDefault(input.name(), List.of());
        boolean alike = !slots.isEmpty()
                && slots.get(0).definition().type().equals(input.type())
                && slots.get(0).definition().role() == input.role();
        return alike ? slots : List.of();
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
