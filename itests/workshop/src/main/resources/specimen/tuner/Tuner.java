package specimen.tuner;

import static org.orrery.component.Kind.*;
import static org.orrery.component.Severity.*;

import org.orrery.component.*;
import org.orrery.connector.Tick;
import org.orrery.packed.Range;

/** Says what its parameters are at its set-up and at its first tick. */
@Passive
public final class Tuner {
    interface Outputs {
        @Event(severity = ACTIVITY_HI, format = "{} with {} and {}")
        void saw(Moment moment, double gain, double limit);
    }

    enum Moment {
        SET_UP,
        FIRST_TICK
    }

    record Parameters(
            @Default("1") int gain,
            @Default("10") @Range(max = 100) int limit) {}

    private final Outputs out;
    private final Current<Parameters> parameters;
    private boolean ticked;

    Tuner(Outputs out, Current<Parameters> parameters) {
        this.out = out;
        this.parameters = parameters;
    }

    @SetUp
    void setUp() {
        out.saw(Moment.SET_UP, parameters.get().gain(), parameters.get().limit());
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        if (!ticked) {
            out.saw(Moment.FIRST_TICK, parameters.get().gain(), parameters.get().limit());
        }
        ticked = true;
    }
}
