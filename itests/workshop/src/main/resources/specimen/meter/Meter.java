package specimen.meter;

import static org.orrery.component.Kind.*;

import org.orrery.component.*;
import specimen.meter.api.Gauge;

/** Reads as a hundred times its version, plus the number of readings so far. */
@Passive
public final class Meter {
    static final int VERSION = 1;

    interface Outputs {
        @Output(optional = true)
        Gauge other();

        @Telemetry
        void reading(int value);
    }

    private final Outputs out;
    private int readings;

    Meter(Outputs out) {
        this.out = out;
    }

    @Input(type = Gauge.class, kind = GUARDED)
    int gauge() {
        return 100 * VERSION + ++readings;
    }

    @Command(kind = SYNC)
    void read() {
        out.reading(out.other().read());
    }
}
