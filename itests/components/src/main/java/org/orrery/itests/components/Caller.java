package org.orrery.itests.components;

import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.connector.Tick;

/** Calls its outputs in a loop, for the benchmarks. The count of a tick is the number of calls to make. */
@Passive
public final class Caller {
    interface Outputs {
        @Output
        Outlets<Tick> targets();
    }

    private final Outlets<Tick> targets;

    Caller(Outputs out) {
        targets = out.targets();
    }

    /** Goes round all of its targets. */
    @Input(type = Tick.class, kind = Kind.SYNC)
    void run(long time, int calls) {
        int size = targets.size();
        for (int made = 0; made < calls; made += size) {
            for (int index = 0; index < size; index++) {
                targets.waiting(index).tick(time, made);
            }
        }
    }
}
