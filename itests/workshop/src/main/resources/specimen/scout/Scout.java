package specimen.scout;

import static org.orrery.component.Kind.SYNC;

import com.palantir.javapoet.ClassName;
import org.apache.commons.math3.util.FastMath;
import org.orrery.component.Command;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.itests.workshop.Probe;
import specimen.fixes.Fix;
import specimen.fixes.FixSink;

/** Passes on the position that it is told, and shows which classes of two libraries it has. */
@Passive
public final class Scout {

    interface Outputs {
        @Output
        FixSink fixes();
    }

    private final Outputs out;

    Scout(Outputs out) {
        this.out = out;
    }

    @Command(kind = SYNC)
    void report(int east, int north) {
        Probe.at("library", FastMath.class);
        Probe.at("library", ClassName.get(Scout.class).getClass());
        out.fixes().take(new Fix(east, north));
    }
}
