package org.orrery.ccsds.encoder;

import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.packed.U8;

/** Fills a dictionary with channels. */
@Passive
public final class Gauges {
    interface Outputs {
        @Telemetry
        void a(@U8 int value);

        @Telemetry
        void b(@U8 int value);

        @Telemetry
        void c(@U8 int value);

        @Telemetry
        void d(@U8 int value);

        @Telemetry
        void e(@U8 int value);

        @Telemetry
        void f(@U8 int value);

        @Telemetry
        void g(@U8 int value);

        @Telemetry
        void h(@U8 int value);

        @Telemetry
        void i(@U8 int value);

        @Telemetry
        void j(@U8 int value);
    }

    Gauges(Outputs out) {}
}
