package org.orrery.records;

import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** {@code Event.T}: an {@link EventHeader} and the parameters. The assembly's event buffer bounds their length. */
@Packed
public record EventRecord(
        @Time long time,
        @U16 int id,
        @MaxLength(Buffers.MAX) Bytes parameters) {}
