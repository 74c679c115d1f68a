package org.orrery.connector;

import org.orrery.component.CommandStatus;

/** How a submission to a {@link CommandDesk} ended: with a response's {@link CommandStatus}, or without a response. */
public enum CommandOutcome {
    SUCCESS,
    FAILURE,
    ID_ERROR,
    VALIDATION_ERROR,
    LENGTH_ERROR,
    /** A queue had no room for the command or for its response, or the target has gone. */
    DROPPED,
    /** The command was not answered in time, or its target's node is down. It may have run, and it may still run. */
    NO_RESPONSE
}
