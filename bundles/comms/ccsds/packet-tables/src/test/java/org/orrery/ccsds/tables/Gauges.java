package org.orrery.ccsds.tables;

import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;

/** Channels to lay in tables. */
@Passive
public final class Gauges {
    interface Outputs {
        @Telemetry
        void level(@U16 int value);

        @Telemetry
        void mode(@MaxLength(4) String value);

        @Telemetry
        void total(long value);
    }

    Gauges(Outputs out) {}
}
