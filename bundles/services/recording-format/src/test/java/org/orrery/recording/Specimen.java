package org.orrery.recording;

import org.orrery.component.Event;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.packed.U64;

/** Has every packed type. */
@Passive
final class Specimen {
    enum Mode {
        OFF,
        SAFE
    }

    interface Outputs {
        @Event(severity = Severity.ACTIVITY_HI, format = "{}")
        void said(@MaxLength(60) String text);

        @Event(severity = Severity.WARNING_HI, format = "Went {} after {.1f}, at {}")
        void tripped(Mode mode, @Span long after, @Time long at);

        @Telemetry(unit = "degC")
        void level(float celsius);

        @Telemetry
        void label(@MaxLength(30) String text);

        @Telemetry
        void state(@U64 long count, boolean on, @Length(2) short[] pair, @MaxLength(4) Bytes tag, double ratio);
    }

    Specimen(Outputs out) {}
}
