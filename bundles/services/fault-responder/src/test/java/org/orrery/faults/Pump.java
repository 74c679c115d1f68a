package org.orrery.faults;

import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Event;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;

/** Something to watch, and to command. */
@Active
final class Pump {
    interface Outputs {
        @Event(severity = Severity.WARNING_HI, format = "Dry")
        void dry();

        @Event(severity = Severity.FATAL, format = "Burst")
        void burst();

        @Telemetry
        void pressure(float bar);

        @Telemetry
        void running(boolean running);

        @Telemetry
        void flow(float litres, int strokes);
    }

    Pump(Outputs out) {}

    @Command(kind = Kind.ASYNC)
    void stop() {}

    @Command(kind = Kind.SYNC)
    void vent(byte percent) {}
}
