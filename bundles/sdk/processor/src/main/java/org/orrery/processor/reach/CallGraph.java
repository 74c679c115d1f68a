package org.orrery.processor.reach;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.orrery.processor.source.Round;

/**
 * What leads to what, among the methods, variables and nested classes of one component. Bodies have no types yet while
 * annotations are processed, so it goes by names, and says too much where it is in doubt.
 */
public final class CallGraph {
    /** The node that every method leads to. */
    static final Object EVERY_METHOD = new Object();

    private final Map<Object, Set<Object>> edges = new HashMap<>();
    private final Map<ExecutableElement, Object> methods = new HashMap<>();

    private CallGraph() {}

    /**
     * Reads a component's source.
     *
     * @param connectorMethods the names of the methods of its outputs' connector types
     */
    public static CallGraph of(Round round, TypeElement component, Set<String> connectorMethods) {
        CallGraph graph = new CallGraph();
        Optional<Trees> trees = round.trees();
        Optional<ClassTree> source = trees.map(it -> it.getTree(component));
        if (source.isEmpty() || source.get().getExtendsClause() != null) {
            List.of(Use.Other.values()).forEach(use -> graph.link(EVERY_METHOD, use));
            return graph;
        }
        ElementFilter.methodsIn(component.getEnclosedElements())
                .forEach(method -> graph.methods.put(method, trees.orElseThrow().getTree(method)));
        new UseScanner(graph, source.get(), connectorMethods).scanComponent();
        return graph;
    }

    /** All that a method of the component can come to do. */
    public Set<Use> usesOf(ExecutableElement method) {
        Set<Object> seen = new HashSet<>();
        visit(EVERY_METHOD, seen);
        visit(methods.getOrDefault(method, EVERY_METHOD), seen);
        return seen.stream().filter(Use.class::isInstance).map(Use.class::cast).collect(Collectors.toSet());
    }

    void link(Object from, Object to) {
        edges.computeIfAbsent(from, node -> new HashSet<>()).add(to);
    }

    private void visit(Object node, Set<Object> seen) {
        if (seen.add(node)) {
            edges.getOrDefault(node, Set.of()).forEach(next -> visit(next, seen));
        }
    }
}
