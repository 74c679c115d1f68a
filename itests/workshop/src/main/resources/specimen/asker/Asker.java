package specimen.asker;

import org.orrery.component.*;
import org.orrery.connector.TimeSource;

/** Calls the filter through an output that the launcher has bound, as any other component would. */
@Passive
public final class Asker {
    interface Outputs {
        @Output
        TimeSource filter();
    }

    private final Outputs out;

    Asker(Outputs out) {
        this.out = out;
    }

    /** The filter's answer, or 0 if there was none. */
    @Input(type = TimeSource.class, kind = Kind.SYNC)
    long ask() {
        try {
            return out.filter().now();
        } catch (ConnectorException nobodyThere) {
            return 0;
        }
    }
}
