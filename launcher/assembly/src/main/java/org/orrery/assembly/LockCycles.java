package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Kind;
import org.orrery.model.InputDefinition;
import org.orrery.model.OutputDefinition;

/**
 * Finds guarded calls that can deadlock.
 *
 * <p>The graph has a node for each lock and for each input. An edge means that a thread which holds that lock, or is in
 * that input, can go on to the other. Two locks in one strongly connected component can be taken in either order. A
 * component with only one lock is harmless, since locks are re-entrant. Nothing here recurses: a chain may be very long.
 */
final class LockCycles {
    private static final class Node {
        final Part part;
        final boolean lock;
        final List<Edge> out = new ArrayList<>();
        final List<Node> in = new ArrayList<>();

        Node(Part part, boolean lock) {
            this.part = part;
            this.lock = lock;
        }
    }

    /** The edge from a guarded input to its instance's lock has no wire. */
    private record Edge(Node from, Node to, Optional<Wire> wire) {}

    private final Map<Part, Node> locks = new LinkedHashMap<>();
    private final Map<End, Node> inputs = new LinkedHashMap<>();

    private LockCycles(List<Wire> wires) {
        for (Wire wire : wires) {
            Part sender = wire.from().part();
            Node target = input(wire.to().part(), (InputDefinition) wire.to().port());
            if (((OutputDefinition) wire.from().port()).underLock()
                    && sender.component().hasLock()) {
                link(lock(sender), target, Optional.of(wire));
            }
            for (InputDefinition entry : sender.component().inputs()) {
                if (entry.reaches().contains(wire.from().port().name())) {
                    link(input(sender, entry), target, Optional.of(wire));
                }
            }
        }
    }

    /** Reports one cycle for each set of locks that are entangled. */
    static void check(List<Wire> wires, Problems problems) {
        for (Set<Node> component : new LockCycles(wires).components()) {
            List<Node> entangled = component.stream().filter(node -> node.lock).toList();
            if (entangled.size() > 1) {
                report(entangled.get(0), component, problems);
            }
        }
    }

    private static void report(Node first, Set<Node> component, Problems problems) {
        List<Edge> cycle = path(first, node -> node.lock && !node.equals(first), component);
        cycle.addAll(path(cycle.get(cycle.size() - 1).to(), first::equals, component));
        List<Wire> wires = cycle.stream().flatMap(edge -> edge.wire().stream()).toList();
        Place place = wires.stream()
                .filter(wire -> !wire.standard())
                .findFirst()
                .orElse(wires.get(0))
                .place();
        problems.add(
                place,
                "guarded calls can deadlock, since the locks of "
                        + cycle.stream()
                                .map(Edge::from)
                                .filter(node -> node.lock)
                                .map(node -> node.part.name())
                                .distinct()
                                .collect(joining(" and "))
                        + " can be taken in either order: "
                        + wires.stream().map(Wire::toString).collect(joining(", then "))
                        + ". Make one of these inputs async, or make one of these calls without the lock.");
    }

    /** The shortest way to a goal, which a strongly connected component is sure to have. */
    private static List<Edge> path(Node start, Predicate<Node> goal, Set<Node> component) {
        Map<Node, Edge> reachedBy = new HashMap<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(start));
        while (!goal.test(waiting.element())) {
            for (Edge edge : waiting.remove().out) {
                if (!edge.to().equals(start)
                        && component.contains(edge.to())
                        && reachedBy.putIfAbsent(edge.to(), edge) == null) {
                    waiting.add(edge.to());
                }
            }
        }
        List<Edge> path = new ArrayList<>();
        for (Edge edge = reachedBy.get(waiting.element()); edge != null; edge = reachedBy.get(edge.from())) {
            path.add(edge);
        }
        Collections.reverse(path);
        return path;
    }

    /** Kosaraju's algorithm, over what can be reached from a lock. */
    private List<Set<Node>> components() {
        Set<Node> unplaced = new HashSet<>();
        Deque<Node> finished = new ArrayDeque<>();
        for (Node root : locks.values()) {
            if (unplaced.add(root)) {
                explore(root, unplaced, finished);
            }
        }
        List<Set<Node>> components = new ArrayList<>();
        for (Node root : finished) {
            if (unplaced.remove(root)) {
                Set<Node> component = new LinkedHashSet<>();
                for (Deque<Node> waiting = new ArrayDeque<>(List.of(root)); !waiting.isEmpty(); ) {
                    Node node = waiting.remove();
                    component.add(node);
                    node.in.stream().filter(unplaced::remove).forEach(waiting::add);
                }
                components.add(component);
            }
        }
        return components;
    }

    /** Goes depth first, and pushes each node on {@code finished} when all that it leads to has been seen. */
    private static void explore(Node root, Set<Node> seen, Deque<Node> finished) {
        record Visit(Node node, Iterator<Edge> edges) {}
        Deque<Visit> stack = new ArrayDeque<>(List.of(new Visit(root, root.out.iterator())));
        while (!stack.isEmpty()) {
            if (!stack.element().edges().hasNext()) {
                finished.push(stack.pop().node());
                continue;
            }
            Node next = stack.element().edges().next().to();
            if (seen.add(next)) {
                stack.push(new Visit(next, next.out.iterator()));
            }
        }
    }

    private Node lock(Part part) {
        return locks.computeIfAbsent(part, unused -> new Node(part, true));
    }

    private Node input(Part part, InputDefinition input) {
        return inputs.computeIfAbsent(End.of(part, input), unused -> {
            Node node = new Node(part, false);
            if (input.kind() == Kind.GUARDED) {
                link(node, lock(part), Optional.empty());
            }
            return node;
        });
    }

    private static void link(Node from, Node to, Optional<Wire> wire) {
        from.out.add(new Edge(from, to, wire));
        to.in.add(from);
    }
}
