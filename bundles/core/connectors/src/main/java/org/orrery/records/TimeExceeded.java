package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Span;
import org.orrery.packed.U32;

/**
 * {@code Time_Exceeded.T}: a new longest cycle.
 *
 * @param timeDelta how long it took
 * @param count its number
 */
@Packed
public record TimeExceeded(@Span long timeDelta, @U32 int count) {}
