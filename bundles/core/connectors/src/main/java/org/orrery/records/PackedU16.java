package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * {@code Packed_U16.T}: a 16-bit count.
 *
 * @param value the count, which wraps to 0
 */
@Packed
public record PackedU16(@U16 int value) {}
