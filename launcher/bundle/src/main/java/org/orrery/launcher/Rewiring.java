package org.orrery.launcher;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Plan;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Role;
import org.orrery.runtime.Transition;

/** The wires that differ between two plans, and what follows from that for a {@link Transition}. */
final class Rewiring {
    private final Transition transition;
    private final Map<String, InstanceSpec> before;
    private final Map<String, InstanceSpec> after;
    private final List<Connection> wires;
    private final Set<Connection> made;
    private final List<Connection> cut;

    Rewiring(Plan from, Plan to, Transition transition) {
        this.transition = transition;
        before = byName(from);
        after = byName(to);
        wires = to.connections();
        Set<Connection> oldWires = new HashSet<>(from.connections());
        Set<Connection> newWires = new HashSet<>(wires);
        made = wires.stream()
                .filter(wire -> !oldWires.contains(wire) || isAdded(wire.from()) || isAdded(wire.to()))
                .collect(Collectors.toSet());
        cut = from.connections().stream()
                .filter(wire -> !newWires.contains(wire))
                .toList();
    }

    /** The instances that run now and will be paused. */
    List<String> paused() {
        Set<String> changed = new HashSet<>(transition.toConstruct());
        Stream.concat(made.stream(), cut.stream())
                .forEach(wire -> changed.add(wire.from().instance()));
        return after.keySet().stream()
                .filter(name -> changed.contains(name) && !transition.isAdded(name))
                .toList();
    }

    /** Tells the transition of each difference. An input that will be new has no service yet, so its inlet stands in. */
    void prepare(Binder services) {
        for (Connection wire : cut) {
            transition.disconnect(
                    wire.from().instance(), wire.from().port(), wire.from().index());
        }
        for (Connection wire : wires) {
            Endpoint from = wire.from();
            Endpoint to = wire.to();
            boolean fresh = isFresh(to);
            if (fresh || made.contains(wire)) {
                transition.connect(
                        from.instance(),
                        from.port(),
                        from.index(),
                        fresh
                                ? Optional.of(transition.inlet(to.instance(), to.port(), to.index()))
                                : services.receiverOf(wire),
                        !fresh || isAdded(to));
            }
        }
    }

    /**
     * The wires whose senders are to be told afterwards: those that were not there for their set-up, and those to a target
     * whose commands have changed, so that the router asks for them. So are those of an instance that
     * replaces another, which is torn down last and would otherwise have the last word. It must be asked before the commit.
     */
    List<Connection> news() {
        return wires.stream()
                .filter(wire -> isAdded(wire.from())
                        ? !isAdded(wire.to()) && (isFresh(wire.to()) || replacesAnother(wire.from()))
                        : made.contains(wire) || hasOtherCommands(wire))
                .toList();
    }

    private boolean hasOtherCommands(Connection wire) {
        InstanceSpec was = before.get(wire.to().instance());
        InstanceSpec is = after.get(wire.to().instance());
        return was != null
                && is != null
                && is.component().input(wire.to().port()).orElseThrow().role() == Role.COMMANDS
                && !commandIds(was).equals(commandIds(is));
    }

    private boolean replacesAnother(Endpoint added) {
        return before.containsKey(added.instance());
    }

    private boolean isFresh(Endpoint input) {
        return after.containsKey(input.instance())
                && !transition.keepsInlet(input.instance(), input.port(), input.index());
    }

    private boolean isAdded(Endpoint end) {
        return transition.isAdded(end.instance());
    }

    private static Set<Integer> commandIds(InstanceSpec spec) {
        return spec.component().commands().stream()
                .map(command -> spec.ids().command() + command.localId())
                .collect(Collectors.toSet());
    }

    private static Map<String, InstanceSpec> byName(Plan plan) {
        Map<String, InstanceSpec> specs = new LinkedHashMap<>();
        plan.instances().forEach(spec -> specs.put(spec.name(), spec));
        return specs;
    }
}
