package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;
import org.orrery.packed.U8;

/**
 * {@code Command_Header.T}: a command without its arguments.
 *
 * @param sourceId who sent it, or 0 if no response is wanted
 * @param id its global id
 * @param argBufferLength how many bytes of arguments it has
 */
@Packed
public record CommandHeader(
        @U16 int sourceId, @U16 int id, @U8 int argBufferLength) {}
