package org.orrery.runtime.bridge;

import java.util.Map;
import java.util.Optional;
import org.orrery.model.InputDefinition;

/**
 * A connection between two nodes.
 *
 * @param input what its receiver declares
 * @param isGet whether a value travels against it, and no message along it
 * @param pool for buffers, the instance on the receiver's node that lends their copies
 * @param answers for commands, the input on the sender's node that expects the response, by source id or else under {@link
 *     #ANY_SOURCE}
 */
public record Route(
        End from, End to, InputDefinition input, boolean isGet, Optional<String> pool, Map<Integer, End> answers) {
    public static final int ANY_SOURCE = -1;

    /** One connector of one instance. */
    public record End(String node, String instance, String port, int index) {}

    boolean joins(String node, String other) {
        return (from.node.equals(node) && to.node.equals(other)) || (from.node.equals(other) && to.node.equals(node));
    }
}
