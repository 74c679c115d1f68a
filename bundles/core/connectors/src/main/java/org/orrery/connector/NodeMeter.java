package org.orrery.connector;

import org.orrery.component.Connector;

/**
 * Is given the figures of a link between nodes, once a second and after each change. The runtime calls it as it does a {@link
 * NodeListener}. The counts are of messages, since this node started.
 */
@Connector
@FunctionalInterface
public interface NodeMeter {

    /**
     * Takes the figures. Of those that were sent, each is delivered, lost, unconfirmed or still waiting to leave.
     *
     * @param clockOffsetNanos how far the other host's time of day is ahead of this one's
     * @param valueAgeNanos that of the oldest value from which a get is being served
     * @param unconfirmed those that have left, and of which the other node has not said what became
     */
    void figures(
            boolean up,
            long roundTripNanos,
            long clockOffsetNanos,
            long valueAgeNanos,
            long sent,
            long delivered,
            long lost,
            long unconfirmed,
            long received,
            long rejectedFrames);
}
