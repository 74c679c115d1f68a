package org.orrery.logger;

import org.orrery.component.Event;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.packed.U8;

/** Puts events of several severities in the dictionary, and raises them on request. */
@Passive
final class Talker {
    static final int ID_BASE = 0x1000;
    static final int DOOMED = ID_BASE;
    static final int HOT = ID_BASE + 1;
    static final int COMMANDED = ID_BASE + 2;
    static final int MOVED = ID_BASE + 3;
    static final int TRACED = ID_BASE + 4;

    interface Outputs {
        @Event(severity = Severity.FATAL, format = "Doomed by {}")
        void doomed(@U8 int cause);

        @Event(severity = Severity.WARNING_HI, format = "Too hot by {}")
        void hot(@U8 int degrees);

        @Event(severity = Severity.COMMAND, format = "Command {}")
        void commanded(@U8 int id);

        @Event(severity = Severity.ACTIVITY_HI, format = "Moved to {}")
        void moved(@U8 int place);

        @Event(severity = Severity.DIAGNOSTIC, format = "At step {}")
        void traced(@U8 int step);
    }
}
