package org.orrery.itests.components;

import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Event;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;

/** Takes numbered commands through a small queue, and counts those that come in their turn. */
@Active(queueDepth = 2)
public final class Ledger {
    interface Outputs {
        @Event(severity = Severity.ACTIVITY_LO, format = "Entry {}")
        void entered(int number);

        /** How many entries have come with none before them missing. */
        @Telemetry
        void inTurn(int count);
    }

    private final Outputs out;
    private int inTurn;

    Ledger(Outputs out) {
        this.out = out;
    }

    @Command(kind = Kind.ASYNC)
    void enter(int number) {
        if (number == inTurn) {
            out.inTurn(++inTurn);
        }
        out.entered(number);
    }

    /** The same on the router's thread, where it would overtake entries that are still in the queue. */
    @Command(kind = Kind.GUARDED)
    void enterAtOnce(int number) {
        enter(number);
    }
}
