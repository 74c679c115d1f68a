package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Time;
import org.orrery.packed.U32;

/**
 * {@code Tick.T}: one cycle of a schedule.
 *
 * @param time when the tick was sent
 * @param count the cycle's number
 */
@Packed
public record TickRecord(@Time long time, @U32 int count) {}
