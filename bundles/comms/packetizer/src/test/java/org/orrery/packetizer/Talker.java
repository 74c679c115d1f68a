package org.orrery.packetizer;

import org.orrery.component.Event;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U8;

/** A peer whose event has a string. */
@Passive
final class Talker {
    interface Outputs {
        @Event(severity = Severity.ACTIVITY_HI, format = "{} {}")
        void said(@MaxLength(100) String text, @U8 int after);
    }

    Talker(Outputs out) {}
}
