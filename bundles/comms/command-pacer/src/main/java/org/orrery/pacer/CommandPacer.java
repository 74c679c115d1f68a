package org.orrery.pacer;

import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import java.time.Duration;
import org.orrery.comms.FlowControl;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkSink;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Active;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.OnRetire;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/**
 * Hands the commands from a link to the router, in order and no faster than they are answered.
 *
 * <p>The router never waits, so a burst that was passed straight on would overflow some queue. The pacer keeps a backlog, and
 * stops the link's flow while that is high.
 *
 * <p>The router answers from any thread, even from within a send. So the inputs are sync, and only make a note under a lock.
 * The pacer's own thread does all the sending and reporting.
 */
@Active
public final class CommandPacer {
    /** How many more commands it takes after it has stopped the flow. */
    static final int SLACK = 256;

    /** After so many steps it leaves its handler, so that a flood cannot keep it from being stopped. */
    private static final int STEPS_AT_ONCE = 64;

    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    /**
     * What an assembly may set.
     *
     * @param backlog with so many commands waiting it stops the link's flow, until half of them have gone
     * @param patience how long a target may answer nothing before the commands for others go past it
     * @param timeout how long after it was sent a command is reported as No_Response
     */
    record Settings(
            @Default("256") @Range(min = 1, max = 100_000) int backlog,
            @Default("2 s") Duration patience,
            @Default("30 s") Duration timeout) {}

    interface Outputs {
        /** To the router's async input. */
        @Output
        CommandSink commands();

        /** To the link that the commands come from. */
        @Output(optional = true)
        FlowControl flow();

        /** What becomes of each command. */
        @Output(optional = true)
        UplinkListener progress();

        /** A command was sent, and is no longer waited for. */
        @Event(
                severity = WARNING_HI,
                format = "Command {x} (tag {}) was not answered in time",
                throttle = 10,
                throttleSeconds = 10)
        void commandTimedOut(@U16 int id, @U32 int tag);

        /** A response came after its command had been reported as No_Response. */
        @Event(
                severity = WARNING_LO,
                format = "Ignored a late response to command {x}: {}",
                throttle = 10,
                throttleSeconds = 10)
        void lateResponse(@U16 int id, CommandStatus status);

        /** The backlog was full, earlier commands with the id are unanswered, or the router or the target refused it. */
        @Event(severity = WARNING_HI, format = "Command {x} (tag {}) was dropped", throttle = 10, throttleSeconds = 10)
        void commandDropped(@U16 int id, @U32 int tag);

        /** How many commands have been handed to the router. */
        @Telemetry
        void dispatched(@U32 int count);

        /** How many commands were dropped, here or further on. */
        @Telemetry
        void dropped(@U32 int count);

        /** How many commands were not answered in time. */
        @Telemetry
        void timeouts(@U32 int count);

        /** How many responses were ignored. */
        @Telemetry
        void lateResponses(@U32 int count);

        /** How many times it has stopped the link's flow. */
        @Telemetry
        void flowStops(@U32 int count);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final Tally tally = new Tally();
    private final transient Step step = new Step();

    /** Guards the fields below. It is never held across a connector, which may wait. */
    private final transient Object lock = new Object();

    private final Backlog backlog;
    private final Pace pace;
    private volatile boolean flowing = true;

    CommandPacer(Outputs out, Settings settings, Context context) {
        if (settings.patience().compareTo(Duration.ZERO) <= 0
                || settings.timeout().compareTo(settings.patience()) < 0
                || settings.timeout().compareTo(LONGEST_WAIT) > 0) {
            throw new IllegalArgumentException("its patience must be above 0, and its timeout between that and a day");
        }
        this.out = out;
        this.settings = settings;
        this.context = context;
        backlog = new Backlog(
                settings.backlog() + SLACK,
                context.system().dictionary().buffers().command());
        pace = new Pace(new Lanes(context.system()), backlog, settings.patience(), settings.timeout());
    }

    @SetUp
    void setUp() {
        tally.publish(out, context.nanoTime());
        tellFlow();
    }

    /** Two threads may tell the link out of order. The later then tells it again, so that the last word is true. */
    @OnConnect("flow")
    void tellFlow() {
        boolean told;
        do {
            told = flowing;
            out.flow().setReceiving(told);
        } while (told != flowing);
    }

    /** Takes a command from the deframer. */
    @Input(type = UplinkSink.class, kind = SYNC)
    void uplink(int tag, int id, Bytes arguments) {
        boolean accepted;
        synchronized (lock) {
            accepted = backlog.add(tag, id & 0xFFFF, arguments);
            stopFlowIfHigh();
        }
        if (!flowing) {
            // Each time, since the pacer's own thread may have been held up with an older word.
            tellFlow();
        }
        if (!accepted) {
            report(tag, id, UplinkStage.DROPPED);
        }
        wake();
    }

    /** Each index is one source id, and is wired from one of the router's forwarding outputs. */
    @Input(type = ResponseSink.class, kind = SYNC, size = Awaited.SOURCES)
    void responses(int index, int source, int registration, int commandId, CommandStatus status) {
        boolean late = false;
        synchronized (lock) {
            if (status == CommandStatus.REGISTER_SOURCE) {
                pace.setSourceId(index, SourceIds.marked(source, context.self()));
            } else if (status != CommandStatus.REGISTER) {
                late = SourceIds.predatesRestart(source, context.self())
                        || !pace.answer(index, commandId, stageOf(status), context.nanoTime());
            }
        }
        if (late) {
            tally.lateResponse();
            out.lateResponse(commandId, status);
        }
        wake();
    }

    /** A router whose queue is full has answered by now. One that has gone never will. */
    @OnDrop("commands")
    void refused(int source, int id, Bytes arguments) {
        synchronized (lock) {
            pace.refused();
        }
    }

    @OnAlarm
    void work() {
        for (int steps = 0; steps < STEPS_AT_ONCE; steps++) {
            if (!takeStep()) {
                return;
            }
            report(step.tag, step.id, step.stage);
            if (step.stage == UplinkStage.DISPATCHED) {
                out.commands().command(step.source, step.id, step.arguments());
            }
        }
        wake();
    }

    /** The flow stays stopped, so that what the link has received waits there for the next pacer. */
    @TearDown
    void tearDown() {
        flowing = false;
        tellFlow();
        while (abandonOne()) {
            report(step.tag, step.id, step.stage);
        }
    }

    /** The commands are the successor's now. A rollback that has to fall back on this object must not run them again. */
    @OnRetire
    void letGo() {
        synchronized (lock) {
            backlog.clear();
        }
    }

    /** The settings or the lanes may have changed, and with them what is due. Waking lengthens the pause, so an idle pacer is left. */
    @OnResume
    void resume() {
        synchronized (lock) {
            stopFlowIfHigh();
            if (!pace.isIdle()) {
                wake();
            }
        }
        if (!flowing) {
            tellFlow();
        }
    }

    @OnDrop("progress")
    void progressRefused(int tag, int id, UplinkStage stage) {
        // With its encoder stopped there is no way to the ground, and the counts are in telemetry.
    }

    @OnDrop("flow")
    void flowRefused(boolean receiving) {
        // Nothing is lost: a link that has stopped is told again when it is bound.
    }

    /** Finds the next step, or else sets the alarm. An input wakes it after making its note, so no wake is overwritten. */
    private boolean takeStep() {
        long now = context.nanoTime();
        if (tally.nanosUntilDue(now) <= 0) {
            tally.publish(out, now);
        }
        if (startFlowIfLow()) {
            tellFlow();
        }
        synchronized (lock) {
            if (pace.next(now, step)) {
                return true;
            }
            long nanos = Math.min(pace.nanosUntilNext(now), tally.nanosUntilDue(now));
            if (nanos != Long.MAX_VALUE) {
                context.setAlarm(now + nanos);
            }
            return false;
        }
    }

    private boolean abandonOne() {
        synchronized (lock) {
            return pace.abandon(step);
        }
    }

    private void stopFlowIfHigh() {
        if (flowing && backlog.size() >= settings.backlog()) {
            tally.flowStopped();
            flowing = false;
        }
    }

    private boolean startFlowIfLow() {
        synchronized (lock) {
            boolean starts = !flowing && backlog.size() <= settings.backlog() / 2;
            flowing |= starts;
            return starts;
        }
    }

    private void report(int tag, int id, UplinkStage stage) {
        out.progress().progress(tag, id, stage);
        tally.reached(stage);
        if (stage == UplinkStage.DROPPED) {
            out.commandDropped(id, tag);
        } else if (stage == UplinkStage.NO_RESPONSE) {
            out.commandTimedOut(id, tag);
        }
    }

    private void wake() {
        synchronized (lock) {
            context.setAlarm(context.nanoTime());
        }
    }

    private static UplinkStage stageOf(CommandStatus outcome) {
        return switch (outcome) {
            case SUCCESS -> UplinkStage.SUCCESS;
            case ID_ERROR -> UplinkStage.ID_ERROR;
            case VALIDATION_ERROR -> UplinkStage.VALIDATION_ERROR;
            case LENGTH_ERROR -> UplinkStage.LENGTH_ERROR;
            case DROPPED -> UplinkStage.DROPPED;
            case NO_RESPONSE -> UplinkStage.NO_RESPONSE;
            case FAILURE, REGISTER, REGISTER_SOURCE -> UplinkStage.FAILURE;
        };
    }
}
