package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/**
 * {@code Invalid_Command_Info.T}: why a command failed its checks. See {@link org.orrery.component.OnInvalidCommand}.
 *
 * @param id the command's global id
 * @param errantFieldNumber the bad argument, from 1; 0xFFFFFFFF for a wrong length; 0xFFFFFFFE for an unknown id
 * @param errantField its bits, or the length, or the id
 */
@Packed
public record InvalidCommandInfo(
        @U16 int id, @U32 int errantFieldNumber, @U64 long errantField) {}
