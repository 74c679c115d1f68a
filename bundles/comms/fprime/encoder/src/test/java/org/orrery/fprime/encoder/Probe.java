package org.orrery.fprime.encoder;

import org.orrery.component.Event;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U32;

/** Fills a dictionary. */
@Passive
public final class Probe {
    interface Outputs {
        @Event(severity = Severity.ACTIVITY_HI, format = "{} {}")
        void said(@MaxLength(20) String text, boolean loudly);

        @Telemetry
        void on(boolean on);

        @Telemetry
        void severity(Severity severity);

        @Telemetry
        void count(@U32 int count);

        @Telemetry
        void dump(@MaxLength(254) Bytes bytes);
    }

    Probe(Outputs out) {}
}
