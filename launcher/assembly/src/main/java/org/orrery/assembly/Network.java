package org.orrery.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.Names;

/**
 * How an assembly is split. One that has no {@code nodes} has none here either.
 *
 * @param nodes the first has every instance that no other claims
 * @param links two for each pair of nodes that talk: one as each of them sees it
 * @param crossings the connections whose ends are on different nodes, in the plan's order
 */
public record Network(List<Node> nodes, List<Link> links, List<Crossing> crossings, NetworkSettings settings) {
    public static final Network NONE = new Network(List.of(), List.of(), List.of(), NetworkSettings.DEFAULT);

    /**
     * One node's link to another.
     *
     * @param instance the {@code NodeBridge} on that node which reports on it
     * @param sharedMemory whether it goes through shared memory, and not UDP
     */
    public record Link(String node, String peer, String instance, boolean sharedMemory) {}

    /**
     * A connection between two nodes.
     *
     * @param isGet whether a value travels against it, and no message along it
     * @param pool for buffers, the instance on the receiver's node that lends their copies
     * @param answers for commands, the input on the sender's node that expects the response, by source id or else under {@link
     *     #ANY_SOURCE}
     */
    public record Crossing(
            Connection connection,
            String fromNode,
            String toNode,
            boolean isGet,
            Optional<String> pool,
            Map<Integer, Endpoint> answers) {
        public static final int ANY_SOURCE = -1;
    }

    /** Finds a name, whatever its case and underscores. */
    public Optional<Node> node(String typed) {
        return nodes.stream().filter(node -> Names.match(node.name(), typed)).findFirst();
    }
}
