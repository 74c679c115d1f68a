package org.orrery.records;

import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** {@code Data_Product.T}: a {@link DataProductHeader} and the value. The assembly's telemetry buffer bounds its length. */
@Packed
public record DataProductRecord(
        @Time long time,
        @U16 int id,
        @MaxLength(Buffers.MAX) Bytes value) {}
