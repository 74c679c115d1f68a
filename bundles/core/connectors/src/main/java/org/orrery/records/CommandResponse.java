package org.orrery.records;

import org.orrery.component.CommandStatus;
import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * {@code Command_Response.T}: the answer to a command.
 *
 * @param sourceId who sent the command
 * @param registrationId which of the router's targets answers, or 0 for the router
 * @param commandId the command's global id
 * @param status its outcome
 */
@Packed
public record CommandResponse(
        @U16 int sourceId, @U16 int registrationId, @U16 int commandId, CommandStatus status) {}
