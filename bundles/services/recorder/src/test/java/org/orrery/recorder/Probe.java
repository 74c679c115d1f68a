package org.orrery.recorder;

import org.orrery.component.Event;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.Range;

/** Puts something to record in the dictionary. */
@Passive
final class Probe {
    enum Mode {
        OFF,
        ON
    }

    interface Outputs {
        @Event(severity = Severity.ACTIVITY_HI, format = "Rang {}")
        void rang(int times);

        @Telemetry
        void count(int value);

        @Telemetry(unit = "degC")
        void level(int value);

        @Telemetry
        void depth(int value);

        @Telemetry
        void mode(Mode value);

        @Telemetry
        void place(short x, short y);
    }

    Probe(Outputs out) {}

    /** The next version: Count and Mode can still be read, and the other channels mean something else. */
    @Passive
    static final class Later {
        enum Mode {
            OFF,
            ON,
            AUTO
        }

        interface Outputs {
            @Telemetry
            void depth(float value);

            @Telemetry(unit = "K")
            void level(int value);

            @Telemetry
            void count(@Range(min = 0) int value);

            @Telemetry
            void mode(Mode value);

            @Telemetry
            void place(short y, short x);
        }

        Later(Outputs out) {}
    }
}
