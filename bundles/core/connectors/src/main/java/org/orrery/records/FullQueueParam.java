package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Range;
import org.orrery.packed.U16;

/**
 * {@code Full_Queue_Param.T}: a tick that its receiver refused.
 *
 * @param droppedTick the tick
 * @param index the receiver's place among the sender's outputs, counted from 1
 */
@Packed
public record FullQueueParam(
        TickRecord droppedTick, @U16 @Range(min = 1) int index) {}
