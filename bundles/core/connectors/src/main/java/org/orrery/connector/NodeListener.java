package org.orrery.connector;

import org.orrery.component.Connector;

/** Is told of each change of a link between nodes. The runtime calls it, with no wire, on the thread of the node's links. */
@Connector
@FunctionalInterface
public interface NodeListener {

    /**
     * Takes one change.
     *
     * @param cause empty for a node that has joined
     */
    void changed(NodeChange change, String node, String cause);
}
