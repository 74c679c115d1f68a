package org.orrery.sequencer;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.packed.U8;

/** What the sequences of the tests command, for its dictionary alone. */
@Passive
public final class Oven {

    interface Outputs {
        @Telemetry(unit = "degC")
        void temperature(float celsius);
    }

    Oven(Outputs out) {}

    @Command(kind = Kind.SYNC)
    void mark(@U8 int number) {}

    @Command(kind = Kind.SYNC)
    void heat(float celsius) {}

    @Command(kind = Kind.SYNC)
    void vent(@U8 int percent) {}
}
