package org.orrery.runtime.bridge;

import java.util.List;
import java.util.Optional;
import org.orrery.runtime.link.Identity;

/**
 * One node's view of a split assembly.
 *
 * @param peers the nodes that it has links to
 * @param routes those of the whole assembly, in the same order on every node
 * @param incidents the input that takes the framework's own reports, which is on the first node
 * @param sampleNanos how often a get is asked for the value that other nodes are served
 * @param maxAgeNanos beyond which such a value is not served
 */
public record Layout(
        Identity self,
        List<Neighbour> peers,
        List<Route> routes,
        Optional<Route.End> incidents,
        long sampleNanos,
        long maxAgeNanos) {

    /**
     * A node at the other end of a link.
     *
     * @param reporter the instance on this node that has a {@code NodeListener} and a {@code NodeMeter} for the link
     */
    public record Neighbour(String name, Optional<String> reporter) {}
}
