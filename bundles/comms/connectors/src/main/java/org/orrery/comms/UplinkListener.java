package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/** Learns what becomes of the commands from a link, to tell the ground. */
@Connector
@FunctionalInterface
public interface UplinkListener {
    void progress(@U32 int tag, @U16 int id, UplinkStage stage);
}
