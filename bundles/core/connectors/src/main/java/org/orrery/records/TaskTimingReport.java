package org.orrery.records;

import org.orrery.packed.Packed;

/**
 * {@code Task_Timing_Report.T}: a thread's longest cycles.
 *
 * @param max since the start
 * @param recentMax since the report before
 */
@Packed
public record TaskTimingReport(TimingReport max, TimingReport recentMax) {}
