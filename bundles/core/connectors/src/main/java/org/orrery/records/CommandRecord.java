package org.orrery.records;

import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/** {@code Command.T}: a {@link CommandHeader} and the arguments. The assembly's command buffer bounds their length. */
@Packed
public record CommandRecord(
        @U16 int sourceId,
        @U16 int id,
        @MaxLength(Buffers.MAX) Bytes arguments) {}
