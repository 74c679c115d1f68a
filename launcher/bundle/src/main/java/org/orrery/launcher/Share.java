package org.orrery.launcher;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Network;
import org.orrery.assembly.Node;
import org.orrery.assembly.Plan;
import org.orrery.launch.LaunchException;
import org.orrery.launch.UpdateException;
import org.orrery.runtime.Whereabouts;

/**
 * How much of an assembly runs in this process.
 *
 * @param node the one that it is, if it is only one
 * @param bridged whether the connections between nodes go over links. They do in a simulation too, which runs every node
 */
record Share(Optional<String> node, boolean bridged) {

    static Share of(Plan plan, Optional<String> typed, boolean simulated) throws LaunchException {
        if (typed.isEmpty()) {
            return new Share(Optional.empty(), simulated && plan.nodes().size() > 1);
        } else if (simulated) {
            throw new LaunchException("a simulation runs every node, so it cannot be given one.");
        }
        List<String> names = plan.nodes().stream().map(Node::name).toList();
        Node node = plan.network()
                .node(typed.get())
                .orElseThrow(() -> new LaunchException(
                        names.isEmpty()
                                ? plan.name() + " has no nodes. Add some to its assembly, or leave out --node."
                                : typed.get() + " is not a node of " + plan.name() + ". Choose from "
                                        + String.join(", ", names) + "."));
        return new Share(Optional.of(node.name()), names.size() > 1);
    }

    /** It holds for the life of the system, since no update moves an instance or adds one to another node than the first. */
    Whereabouts whereabouts(Plan plan) {
        Map<String, String> outlying = new HashMap<>();
        plan.nodes().stream()
                .skip(1)
                .forEach(other -> other.instances().forEach(name -> outlying.put(name, other.name())));
        return new Whereabouts(
                outlying,
                node.map(name -> plan.nodes().stream()
                                .skip(1)
                                .noneMatch(other -> other.name().equals(name))
                        ? Whereabouts.FIRST
                        : name));
    }

    /** A plan with only the instances that run here, and only the connections that are bound to services here. */
    Plan within(Plan plan) {
        if (!bridged) {
            return plan;
        }
        Predicate<String> here = whereabouts(plan)::runsHere;
        Set<Connection> crossing = plan.network().crossings().stream()
                .map(Network.Crossing::connection)
                .collect(Collectors.toSet());
        return new Plan(
                plan.name(),
                plan.buffers(),
                plan.bundles(),
                plan.instances().stream().filter(spec -> here.test(spec.name())).toList(),
                plan.connections().stream()
                        .filter(wire -> here.test(wire.from().instance()) && !crossing.contains(wire))
                        .toList(),
                plan.incidents().filter(input -> here.test(input.instance())));
    }

    /** Refuses a plan that the engine or the links could not go on with. */
    void checkSuccessor(Plan present, Plan next) throws UpdateException {
        boolean alike = bridged
                ? present.network().equals(next.network())
                : whereabouts(present).equals(whereabouts(next));
        if (!alike) {
            throw new UpdateException(
                    "this would change the nodes, their instances, the network or a connection between two nodes."
                            + " Those change only with a restart of every node.");
        }
    }
}
