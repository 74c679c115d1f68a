package org.orrery.connector;

import org.orrery.component.CommandStatus;
import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;

/** Takes commands, to route them or to run them. */
@Connector
@FunctionalInterface
public interface CommandSink {
    /** The source id of a sender that wants no response. */
    int NO_SOURCE = 0;

    /**
     * The id with which a router asks a target for its commands. The argument is the target's 16-bit registration id. The
     * target answers {@link CommandStatus#REGISTER} once for each of its command ids, and last for this one.
     */
    int REGISTER_COMMANDS = 0;

    void command(@U16 int source, @U16 int id, @MaxLength(Buffers.MAX) Bytes arguments);
}
