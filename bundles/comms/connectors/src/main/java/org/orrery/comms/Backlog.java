package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.component.ConnectorException;

/** Tells how much is waiting to go down a link, so that a sender in no hurry can wait until nothing is. */
@Connector
@FunctionalInterface
public interface Backlog {
    /** The answer while nothing can go down. It is below any count. */
    int NO_PEER = -1;

    /** How many messages are waiting, or {@link #NO_PEER}. */
    int waiting();

    /** The answer on an output, which is {@link #NO_PEER} if its receiver is missing. */
    static int ask(Backlog output) {
        try {
            return output.waiting();
        } catch (ConnectorException missing) {
            return NO_PEER;
        }
    }
}
