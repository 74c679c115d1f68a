package org.orrery.connector;

import org.orrery.component.CommandStatus;
import org.orrery.component.Connector;
import org.orrery.packed.U16;

/** Takes the responses to commands, and the registrations that set up their routing. */
@Connector
@FunctionalInterface
public interface ResponseSink {
    /**
     * Takes one response.
     *
     * @param source that of the command, or with {@link CommandStatus#REGISTER_SOURCE} the receiver's own source id
     * @param registration the id that the router gave the target, or 0 if the router itself answers
     */
    void respond(@U16 int source, @U16 int registration, @U16 int commandId, CommandStatus status);
}
