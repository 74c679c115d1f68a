package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Time;
import org.orrery.packed.U16;
import org.orrery.packed.U8;

/** {@code Data_Product_Header.T}: a channel's sample without its value. */
@Packed
public record DataProductHeader(
        @Time long time, @U16 int id, @U8 int bufferLength) {}
