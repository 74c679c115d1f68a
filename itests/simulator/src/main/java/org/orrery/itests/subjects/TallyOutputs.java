package org.orrery.itests.subjects;

import org.orrery.component.Telemetry;

/** What every version of the tally says. */
public interface TallyOutputs {
    @Telemetry
    void total(long messages);
}
