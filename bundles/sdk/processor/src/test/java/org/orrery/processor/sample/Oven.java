package org.orrery.processor.sample;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnInvalidCommand;
import org.orrery.component.OnResume;
import org.orrery.component.OnRetire;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Rate;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Stamp;
import org.orrery.component.StandardPorts;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.Time;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;

/**
 * Bakes at a {@link #setPoint set point}, in
 * {@code <degC>}.
 *
 * <p>It declares one of everything.
 */
@Active(queueDepth = 8)
@StandardPorts(commands = "commandIn", events = "eventOut")
final class Oven {
    enum Mode {
        OFF,
        FAN_ASSISTED
    }

    /**
     * One cycle.
     *
     * @param count its number
     */
    record Cycle(@Time long time, @U32 int count) {}

    record Slip(Cycle cycle, @U16 @Range(min = 1) int slips) {}

    record Shelf(@U8 int level, @Default("false") boolean grill) {}

    /**
     * How it is set up.
     *
     * @param massKg the mass of the load
     */
    record Settings(
            @Default("0.4") @Range(min = 0) double massKg,
            String label,
            @Default("fan-assisted") Mode mode,
            @Default("2 s") Duration warmUp,
            Rate rate,
            Shelf main,
            List<Shelf> shelves,
            @U16 List<List<Integer>> grid) {}

    interface Outputs {
        /** The probe. */
        @Output
        Gauge probe();

        @Output(name = "alive", optional = true)
        Outlet<Beat> heartbeat();

        @Output(size = 3)
        Outlets<Beat> fans();

        /**
         * The set point moved.
         *
         * @param celsius where to
         */
        @Event(severity = Severity.ACTIVITY_HI, format = "Now {.1f} by {}", throttle = 3, throttleSeconds = 10)
        void setPointChanged(float celsius, @MaxLength(4) String who);

        @Event(severity = Severity.WARNING_HI, format = "{} {} {x}", id = 7, name = "CPU_Slip", as = Slip.class)
        void slipped(@Stamp long at, long time, int count, int total);

        @Event(severity = Severity.DIAGNOSTIC, format = "Ready")
        void ready();

        @Telemetry(unit = "degC", warnAbove = 250, criticalAbove = 300)
        void temperature(float celsius);

        @Telemetry(of = Telemetry.Subject.EACH_QUEUE)
        void fill(InstanceView subject, @Stamp long at, @U8 int percent);

        @Telemetry
        void state(Mode mode, boolean doorOpen);

        @Telemetry(as = Slip.class)
        void lastSlip(long time, int count, int slips);
    }

    final List<String> calls = new ArrayList<>();
    final Outputs out;
    final Settings settings;
    final Context context;

    Oven(Context context, Outputs out, Settings settings) {
        this.context = context;
        this.out = out;
        this.settings = settings;
    }

    /** Runs a cycle. */
    @Input(type = Beat.class, kind = Kind.ASYNC, priority = 3, merge = true)
    void beat(long time, int count) {
        calls.add("beat " + time + " " + count);
    }

    @Input(type = Beat.class, kind = Kind.ASYNC, size = Input.ANY, name = "doors")
    void door(int index, long time, int count) {
        calls.add("door " + index + " " + count);
    }

    @Input(type = Gauge.class, kind = Kind.GUARDED)
    float level(int channel) {
        return out.probe().read(channel) + 1;
    }

    @Input(type = Visit.class, kind = Kind.SYNC)
    void visit(List<? extends Number> numbers, String... labels) {
        calls.add("visit " + numbers + labels[0]);
    }

    @BeforeQueue("beat")
    void peek(long time, int count) {
        calls.add("peek " + count);
    }

    @BeforeQueue("door")
    Admission screen(int index, long time, int count) {
        return index == 2 ? Admission.CONTROL : Admission.SKIP;
    }

    @OnDrop("door")
    void doorDropped(int index, long time, int count) {
        calls.add("doorDropped " + index + " " + count);
    }

    @OnDrop("fans")
    void fanDropped(int index, long time, int count) {
        calls.add("fanDropped " + index + " " + count);
    }

    @OnDrop(OnDrop.COMMANDS)
    void commandDropped(int source, int id, Bytes arguments) {
        calls.add("commandDropped " + source + " " + id + " " + arguments);
    }

    @OnConnect("heartbeat")
    void heard() {
        calls.add("heard");
    }

    @OnConnect("fans")
    void fanCame(int index) {
        calls.add("fanCame " + index);
    }

    /**
     * Moves the set point.
     *
     * @param celsius the new one
     */
    @Command(kind = Kind.GUARDED)
    void setPoint(@Range(min = 0, max = 300) float celsius) {
        out.setPointChanged(celsius, "ground");
    }

    @Command(kind = Kind.ASYNC, id = 4, priority = 9)
    CommandStatus program(Mode mode, @Length(2) Shelf[] shelves) {
        calls.add("program " + mode + " " + List.of(shelves));
        return CommandStatus.FAILURE;
    }

    @Command(kind = Kind.SYNC, name = "NOOP")
    void noop() {
        calls.add("noop");
    }

    @OnInvalidCommand
    void invalid(int id, int field, long value) {
        calls.add("invalid " + id + " " + field + " " + value);
    }

    @SetUp
    void setUp() {
        calls.add("setUp");
    }

    @OnResume
    void resume() {
        calls.add("resume");
    }

    @OnRetire
    @TearDown
    void tearDown() {
        calls.add("tearDown");
    }

    @OnAlarm
    void alarm() {
        calls.add("alarm");
    }
}
