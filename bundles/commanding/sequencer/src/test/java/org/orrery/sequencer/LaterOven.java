package org.orrery.sequencer;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.packed.Range;
import org.orrery.packed.U8;

/** A version of {@link Oven} in kelvin, with the same ids and the same bytes, whose vent opens only half way. */
@Passive
public final class LaterOven {

    interface Outputs {
        @Telemetry(unit = "K")
        void temperature(float kelvin);
    }

    LaterOven(Outputs out) {}

    @Command(kind = Kind.SYNC)
    void mark(@U8 int number) {}

    @Command(kind = Kind.SYNC)
    void heat(float kelvin) {}

    @Command(kind = Kind.SYNC)
    void vent(@U8 @Range(max = 50) int percent) {}
}
