package org.orrery.comms;

import org.orrery.component.Connector;

/** Stops and restarts a link's receiving. While it is stopped, a TCP peer is held back and loses nothing. */
@Connector
@FunctionalInterface
public interface FlowControl {
    /** Takes effect before the next {@link Deframer#take}. It never blocks, and may be called from within one. */
    void setReceiving(boolean receiving);
}
