package org.orrery.faults;

import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.connector.Tick;
import org.orrery.runtime.Instance;

/** Stops the pump when it is ticked, as a stop of the pump's bundle would. */
@Passive
final class Saboteur {
    private final Context context;

    Saboteur(Context context) {
        this.context = context;
    }

    @Input(type = Tick.class, kind = Kind.SYNC)
    void strike(long time, int count) {
        context.system().instances().stream()
                .filter(instance -> instance.name().equals("pump"))
                .forEach(pump -> ((Instance) pump).detach(0));
    }
}
