package org.orrery.ccsds;

import org.orrery.component.Connector;
import org.orrery.packed.U16;

/** Learns how the other direction of a link is framed, so that settings which disagree can be reported. */
@Connector
@FunctionalInterface
public interface FramingSink {
    void framing(boolean frames, @U16 int spacecraftId);
}
