package specimen.dial;

import static org.orrery.component.Kind.*;

import org.orrery.component.*;
import specimen.meter.api.Gauge;

/** Reads a meter, whose bundle it imports from. */
@Passive
public final class Dial {
    interface Outputs {
        @Output
        Gauge gauge();

        @Telemetry
        void reading(int value);
    }

    private final Outputs out;

    Dial(Outputs out) {
        this.out = out;
    }

    @Command(kind = SYNC)
    void read() {
        out.reading(out.gauge().read());
    }
}
