package specimen.tracker;

import static org.orrery.component.Kind.ASYNC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import org.apache.commons.math3.util.FastMath;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Input;
import org.orrery.component.Telemetry;
import org.orrery.itests.workshop.Probe;
import specimen.fixes.Fix;
import specimen.fixes.FixSink;

/** Adds up the way from one position to the next, each leg times its version. */
@Active
public final class Tracker {
    static final int VERSION = 1;

    interface Outputs {
        @Telemetry
        void way(double length);
    }

    private final Outputs out;
    private Fix last = new Fix(0, 0);
    private double way;

    Tracker(Outputs out) {
        this.out = out;
    }

    @Input(type = FixSink.class, kind = ASYNC)
    void fixes(Fix fix) {
        way += VERSION * FastMath.hypot(fix.east() - last.east(), fix.north() - last.north());
        last = fix;
    }

    @Command(kind = ASYNC)
    void report() {
        // To write a class, the plain library needs packages of the JDK that are not under java.
        Probe.at("source", TypeSpec.classBuilder("Leg").build().toString());
        Probe.at("library", FastMath.class);
        Probe.at("library", ClassName.class);
        out.way(way);
    }
}
