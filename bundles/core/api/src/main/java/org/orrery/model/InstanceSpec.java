package org.orrery.model;

import java.util.Map;
import org.orrery.component.Input;

/**
 * One instance of a component, with everything about it decided.
 *
 * @param queueBytes 0 for a passive instance
 * @param inputSizes the size of each array that the assembly sizes, by its declared name; 0 if left out
 * @param settings every setting by its key, defaults included, each held as its {@link Type} says
 */
public record InstanceSpec(
        String name,
        ComponentDescriptor component,
        IdBases ids,
        int queueBytes,
        Map<String, Integer> inputSizes,
        Map<String, Integer> outputSizes,
        Map<String, Object> settings) {

    /** How many connectors a port has: 1 unless it is an array. */
    public int count(Port port) {
        if (port.size() != Input.ANY) {
            return Math.max(1, port.size());
        }
        return (port instanceof InputDefinition ? inputSizes : outputSizes).getOrDefault(port.name(), 0);
    }
}
