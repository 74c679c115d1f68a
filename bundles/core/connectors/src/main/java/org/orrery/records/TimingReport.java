package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Span;

/**
 * {@code Timing_Report.T}: how long some work took.
 *
 * @param wallTime by the clock
 * @param executionTime on the CPU
 */
@Packed
public record TimingReport(@Span long wallTime, @Span long executionTime) {}
