package org.orrery.sequence;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.Range;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** Has an argument of every kind, for its dictionary alone. */
@Passive
public final class Rover {

    enum Gear {
        PARK,
        DRIVE,
        REVERSE
    }

    @Packed
    record Leg(Gear gear, @MaxLength(4) String via, short metres) {}

    @Packed
    record Route(@MaxLength(8) String name, @Length(2) Leg[] legs) {}

    interface Outputs {
        @Telemetry(unit = "m/s")
        void speed(float metresPerSecond);

        @Telemetry
        void drive(Gear gear, boolean braking);
    }

    Rover(Outputs out) {}

    @Command(kind = Kind.SYNC)
    void stop() {}

    @Command(kind = Kind.SYNC, id = 3)
    void choices(boolean flag, Gear gear) {}

    @Command(kind = Kind.SYNC)
    void strings(@MaxLength(24) String text, @MaxLength(8) Bytes data) {}

    @Command(kind = Kind.SYNC)
    void times(@Time long time, @Span long span) {}

    @Command(kind = Kind.SYNC)
    void arrays(@Length(3) @U16 int[] counts, @Length(2) Gear[] gears) {}

    @Command(kind = Kind.SYNC)
    void nested(Route route) {}

    @Command(kind = Kind.SYNC)
    void level(@Range(min = 0, max = 100) float percent) {}
}
