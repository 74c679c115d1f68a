package specimen.filter;

import static org.orrery.component.Kind.*;

import org.orrery.component.*;
import org.orrery.connector.*;

/** A moving average: about as much state as a small controller has. */
@Passive
public final class Filter {
    interface Outputs {
        @Telemetry
        void mean(double value);
    }

    private final Outputs out;
    private final transient long born = System.nanoTime();
    private final double[] window = new double[32];
    private double sum;
    private double gain = 1;
    private long ticks;

    Filter(Outputs out) {
        this.out = out;
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        int oldest = (int) (ticks++ % window.length);
        sum += count - window[oldest];
        window[oldest] = count;
        out.mean(gain * sum / window.length);
    }

    /** Tells a caller which object has answered. */
    @Input(type = TimeSource.class, kind = GUARDED)
    long born() {
        return born;
    }

    @Command(kind = GUARDED)
    void setGain(double value) {
        gain = value;
    }
}
