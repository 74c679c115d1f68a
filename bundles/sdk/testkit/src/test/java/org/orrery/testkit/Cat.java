package org.orrery.testkit;

import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.connector.Pet;

/** A peer with an input and an event. */
@Passive
final class Cat {
    interface Outputs {
        @Event(severity = Severity.ACTIVITY_LO, format = "Purred")
        void purred();
    }

    private final Outputs out;

    Cat(Outputs out) {
        this.out = out;
    }

    @Input(type = Pet.class, kind = Kind.SYNC)
    void pet(int count) {
        out.purred();
    }
}
