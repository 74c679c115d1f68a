package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * {@code Command_Id.T}: names a command.
 *
 * @param id its global id
 */
@Packed
public record CommandId(@U16 int id) {}
