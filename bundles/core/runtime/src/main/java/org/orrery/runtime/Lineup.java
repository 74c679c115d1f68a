package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.InstanceView;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;

/**
 * The instances of a system, in the order of set-up, and their dictionary. It is replaced whole, never changed.
 *
 * @param assembly the specifications of these instances, and of those on other nodes
 */
record Lineup(
        Map<String, Instance> byName,
        List<Instance> instances,
        List<InstanceView> views,
        List<InstanceSpec> assembly,
        Dictionary dictionary,
        Interlocks interlocks) {

    static Lineup of(List<Instance> instances, List<InstanceSpec> assembly, Dictionary dictionary) {
        Map<String, Instance> byName = new HashMap<>();
        instances.forEach(instance -> byName.put(instance.name(), instance));
        return new Lineup(
                byName,
                List.copyOf(instances),
                List.copyOf(instances),
                assembly,
                dictionary,
                new Interlocks(
                        assembly.stream()
                                .filter(spec -> byName.containsKey(spec.name()))
                                .toList(),
                        byName,
                        dictionary));
    }

    /** The same, as a constructor is to see it before the instances have taken these specifications. */
    Lineup foreseen(List<InstanceSpec> specs) {
        return new Lineup(
                byName,
                instances,
                specs.stream()
                        .<InstanceView>map(spec -> new PlannedView(requireNonNull(byName.get(spec.name())), spec))
                        .toList(),
                assembly,
                dictionary,
                interlocks);
    }
}
