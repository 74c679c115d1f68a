package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/** Takes the commands that have come over a link. */
@Connector
@FunctionalInterface
public interface UplinkSink {
    /**
     * Takes one command.
     *
     * @param tag what the ground knows it by, such as its packet's sequence count. It comes back with the progress
     */
    void command(@U32 int tag, @U16 int id, @MaxLength(Buffers.MAX) Bytes arguments);
}
