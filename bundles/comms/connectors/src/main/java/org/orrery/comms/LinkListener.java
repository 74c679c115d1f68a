package org.orrery.comms;

import org.orrery.component.Connector;

/** Learns whether a link has a peer. It is told of each change, and of the present state when it is bound late. */
@Connector
@FunctionalInterface
public interface LinkListener {
    void linkChanged(boolean up);
}
