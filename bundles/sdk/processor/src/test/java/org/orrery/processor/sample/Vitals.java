package org.orrery.processor.sample;

import org.orrery.component.Event;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.U16;

/** Outputs that a component inherits from a class file, as it would from another bundle. */
public interface Vitals {
    /** The beats in a minute. */
    @Telemetry
    void pulse(@U16 int beats);

    /** Whether it is awake. */
    @Telemetry
    void awake(boolean awake);

    /**
     * It has fainted.
     *
     * @param count how often so far
     */
    @Event(severity = Severity.WARNING_HI, format = "Faint {}")
    void fainted(int count);
}
