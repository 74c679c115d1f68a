package specimen.counter;

import static org.orrery.component.Kind.*;
import static org.orrery.component.Severity.*;

import org.orrery.component.*;
import org.orrery.connector.*;
import org.orrery.itests.workshop.Probe;

/** Counts ticks and adds up commands, and tells the probe of every step of its life. */
@Active(queueDepth = 16384)
public final class Counter {
    static final int VERSION = 1;

    record Settings(@Default("1") int scale) {}

    interface Outputs {
        /** Gets each tick. */
        @Output(optional = true)
        Tick next();

        @Event(severity = ACTIVITY_LO, format = "Version {} reports")
        void reported(int version);

        @Telemetry
        void version(int number);

        @Telemetry
        void total(double sum);
    }

    private final Outputs out;
    private final Settings settings;
    private final String name;
    private long ticks;
    private long total;

    Counter(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        name = context.self().name();
        at("construct", Counter.class.getClassLoader());
    }

    @SetUp
    void setUp() {
        at("setUp", VERSION);
    }

    @OnResume
    void resume() {
        at("resume", VERSION);
    }

    @OnRetire
    void retire() {
        at("retire", VERSION);
    }

    @TearDown
    void tearDown() {
        at("tearDown", ticks);
    }

    @Input(type = Tick.class, kind = ASYNC)
    void tick(long time, int count) {
        ticks++;
        at("tick", count);
        out.next().tick(time, count);
    }

    @Input(type = Tick.class, kind = GUARDED)
    void tickAtOnce(long time, int count) {
        tick(time, count);
    }

    @Command(kind = ASYNC)
    void report() {
        out.version(VERSION);
        out.total(total);
        out.reported(VERSION);
    }

    @Command(kind = ASYNC)
    void add(int amount) {
        at("add", amount);
        total += amount * settings.scale();
        at("added", VERSION);
    }

    private void at(String step, Object value) {
        Probe.at(name + "." + step, value);
    }
}
