package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/**
 * {@code Cycle_Slip_Param.T}: a cycle that ended with the next already waiting.
 *
 * @param slippedTick the cycle that ran long
 * @param numSlips how many have, wrapping at 16 bits
 */
@Packed
public record CycleSlipParam(TickRecord slippedTick, @U16 int numSlips) {}
