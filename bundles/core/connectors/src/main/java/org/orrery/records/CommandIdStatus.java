package org.orrery.records;

import org.orrery.component.CommandStatus;
import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * {@code Command_Id_Status.T}: a command and how it ended.
 *
 * @param id its global id
 * @param status its outcome
 */
@Packed
public record CommandIdStatus(@U16 int id, CommandStatus status) {}
