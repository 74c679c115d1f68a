package org.orrery.assembly;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Port;

/** Draws the topology of a plan. Services are rounded, and standard wires dashed. */
public final class Graph {
    private static final String SERVICE = "service";

    private final List<Connection> connections;
    private final Map<String, ComponentDescriptor> components = new HashMap<>();
    private final Set<String> nodes = new LinkedHashSet<>();

    private Graph(Plan plan, boolean withStandard) {
        connections = plan.connections().stream()
                .filter(wire -> withStandard || !wire.standard())
                .toList();
        for (InstanceSpec instance : plan.instances()) {
            components.put(instance.name(), instance.component());
            nodes.add(instance.name());
        }
        plan.connections().forEach(wire -> nodes.add(wire.to().instance()));
    }

    /**
     * A Mermaid flowchart.
     *
     * @param withStandard whether to draw the {@linkplain Connection#standard standard} wires too
     */
    public static String mermaid(Plan plan, boolean withStandard) {
        Graph graph = new Graph(plan, withStandard);
        StringBuilder text = new StringBuilder("flowchart LR\n");
        // Nodes are numbered, since Mermaid reserves words such as end and class.
        Map<String, String> ids = new HashMap<>();
        for (String name : graph.nodes) {
            ids.put(name, "n" + ids.size());
            String shape = graph.components.containsKey(name) ? "  %s[\"%s<br/>%s\"]\n" : "  %s([\"%s<br/>%s\"])\n";
            text.append(shape.formatted(ids.get(name), name, graph.typeOf(name)));
        }
        for (Connection wire : graph.connections) {
            text.append("  %s %s|\"%s\"| %s\n"
                    .formatted(
                            ids.get(wire.from().instance()),
                            wire.standard() ? "-.->" : "-->",
                            graph.label(wire),
                            ids.get(wire.to().instance())));
        }
        return text.toString();
    }

    /**
     * A Graphviz digraph.
     *
     * @param withStandard whether to draw the {@linkplain Connection#standard standard} wires too
     */
    public static String dot(Plan plan, boolean withStandard) {
        Graph graph = new Graph(plan, withStandard);
        String title = plan.name().replace("\\", "\\\\").replace("\"", "\\\"");
        StringBuilder text = new StringBuilder("digraph \"" + title + "\" {\n  rankdir=LR;\n  node [shape=box];\n");
        for (String name : graph.nodes) {
            text.append("  \"%s\" [label=\"%s\\n%s\"%s];\n"
                    .formatted(
                            name,
                            name,
                            graph.typeOf(name),
                            graph.components.containsKey(name) ? "" : ", style=rounded"));
        }
        for (Connection wire : graph.connections) {
            text.append("  \"%s\" -> \"%s\" [label=\"%s\"%s];\n"
                    .formatted(
                            wire.from().instance(),
                            wire.to().instance(),
                            graph.label(wire),
                            wire.standard() ? ", style=dashed" : ""));
        }
        return text.append("}\n").toString();
    }

    private String typeOf(String name) {
        return Optional.ofNullable(components.get(name))
                .map(ComponentDescriptor::name)
                .orElse(SERVICE);
    }

    private String label(Connection wire) {
        return label(wire.from(), ComponentDescriptor::outputs) + " to "
                + label(wire.to(), ComponentDescriptor::inputs);
    }

    private String label(Endpoint end, Function<ComponentDescriptor, List<? extends Port>> side) {
        boolean arrayed = Stream.ofNullable(components.get(end.instance()))
                .flatMap(component -> side.apply(component).stream())
                .anyMatch(port -> port.name().equals(end.port()) && port.isArrayed());
        return arrayed || end.index() > 0 ? end.port() + "[" + end.index() + "]" : end.port();
    }
}
