package org.orrery.launcher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Plan;
import org.orrery.model.Role;

/**
 * The order of tear-down: the reverse of set-up, except that an instance goes before those that it is wired to, so that it
 * can still switch its hardware off. Those that take everyone's events and telemetry keep their places, near the end.
 */
final class StopOrder {
    private final Map<String, Set<String>> senders = new HashMap<>();
    private final Set<String> visited = new HashSet<>();
    private final List<String> order = new ArrayList<>();

    private StopOrder(Plan plan) {
        Set<String> sinkTypes = Set.of(Role.EVENTS.connectorType(), Role.TELEMETRY.connectorType());
        Set<String> sinks = plan.connections().stream()
                .filter(wire -> wire.standard() && sinkTypes.contains(wire.type()))
                .map(wire -> wire.to().instance())
                .collect(Collectors.toSet());
        for (Connection wire : plan.connections()) {
            if (!wire.standard() && !sinks.contains(wire.from().instance())) {
                senders.computeIfAbsent(wire.to().instance(), name -> new LinkedHashSet<>())
                        .add(wire.from().instance());
            }
        }
        for (int i = plan.instances().size() - 1; i >= 0; i--) {
            visit(plan.instances().get(i).name());
        }
    }

    static List<String> of(Plan plan) {
        return new StopOrder(plan).order;
    }

    private void visit(String instance) {
        if (visited.add(instance)) {
            senders.getOrDefault(instance, Set.of()).forEach(this::visit);
            order.add(instance);
        }
    }
}
