package org.orrery.rategroup;

import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;

import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Stamp;
import org.orrery.component.StandardPorts;
import org.orrery.component.Telemetry;
import org.orrery.connector.CycleSink;
import org.orrery.connector.Pet;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.U16;
import org.orrery.records.CycleSlipParam;
import org.orrery.records.FullQueueParam;
import org.orrery.records.TaskTimingReport;
import org.orrery.records.TickRecord;
import org.orrery.records.TimeExceeded;

/**
 * Runs its members in order on each tick, on its own thread, and reports when they cannot keep up.
 *
 * <p>A cycle ticks the members, pets the watchdog, measures itself, and last looks at the queue: if the next tick is
 * already there, the cycle has slipped. No clock is involved in that, so setting the time causes no slip.
 *
 * <p>Wall time is the system time at the end of the cycle less the tick's stamp, so it includes the wait in the queue.
 * Setting the time while a tick is under way changes that figure. A jump forward of ten seconds or more is taken out of
 * it, a smaller one is counted, and a jump back makes that cycle look shorter than it was.
 */
@Active(queueDepth = 10)
@StandardPorts(events = "Event_T_Send", telemetry = "Data_Product_T_Send", time = "Sys_Time_T_Get")
public final class RateGroup {

    /**
     * How the group reports its timing.
     *
     * @param ticksPerTimingReport how many cycles each timing report covers, or 0 for no reports
     * @param timingReportDelayTicks how many cycles at the start go unmeasured, since the first are often slow
     * @param issueTimeExceededEvents whether each new maximum raises an event
     */
    record Settings(
            @Default("1") @U16 int ticksPerTimingReport,
            @Default("3") @U16 int timingReportDelayTicks,
            @Default("false") boolean issueTimeExceededEvents) {}

    interface Outputs {
        /** The members, which get each tick in the order of their indexes. */
        @Output(name = "Tick_T_Send")
        Outlets<Tick> members();

        /** A watchdog, which is petted when the members have run. */
        @Output(name = "Pet_T_Send", optional = true)
        Pet watchdog();

        /** Takes the time of each member in each cycle. They are measured only while this is connected. */
        @Output(optional = true)
        Outlet<CycleSink> cycles();

        /** A cycle ended with the next tick already waiting. */
        @Event(
                severity = WARNING_HI,
                as = CycleSlipParam.class,
                format = "The cycle of {} (tick {}) ran into the next: slip {}")
        void cycleSlip(@Stamp long now, long time, int count, int numSlips);

        /** A cycle took longer by the clock than any before it. */
        @Event(severity = ACTIVITY_LO, as = TimeExceeded.class, format = "Longest cycle so far: {} at tick {}")
        void maxCycleTimeExceeded(@Stamp long now, long timeDelta, int count);

        /** A cycle used more CPU time than any before it. */
        @Event(
                severity = ACTIVITY_LO,
                as = TimeExceeded.class,
                format = "Most CPU time in a cycle so far: {} at tick {}")
        void maxExecutionTimeExceeded(@Stamp long now, long timeDelta, int count);

        /** A member missed a tick, because its queue had no room. */
        @Event(
                severity = WARNING_HI,
                as = FullQueueParam.class,
                format = "The cycle of {} (tick {}) found the queue of member {} full")
        void componentHasFullQueue(long time, int count, int index);

        /** The group has fallen so far behind that its own queue had no room for a tick. */
        @Event(
                severity = WARNING_HI,
                as = TickRecord.class,
                format = "The cycle of {} (tick {}) was dropped: the group is too far behind")
        void incomingTickDropped(long time, int count);

        /** The longest wall and CPU times of a cycle: since the start, and since the report before. */
        @Telemetry(as = TaskTimingReport.class)
        void timingReport(
                @Stamp long now,
                long maxWallTime,
                long maxExecutionTime,
                long recentWallTime,
                long recentExecutionTime);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;

    private final WallTimer wallTimer = new WallTimer();
    private final transient Packer memberNanos;
    private int cyclesIgnored;
    private int cyclesSinceReport;
    private int slips;
    private long maxWall;
    private long maxExecution;
    private long recentWall;
    private long recentExecution;

    RateGroup(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        memberNanos = new Packer(out.members().size() * Float.BYTES);
    }

    /** Runs one cycle. The tick usually comes from a ticker or a tick divider. */
    @Input(name = "Tick_T_Recv_Async", type = Tick.class, kind = ASYNC)
    void tick(long time, int count) {
        boolean delayed = cyclesIgnored < settings.timingReportDelayTicks();
        boolean measured = !delayed && (settings.ticksPerTimingReport() > 0 || settings.issueTimeExceededEvents());

        long cpuAtStart = measured ? context.cpuNanos() : 0;
        boolean timed = out.cycles().isConnected();
        long startNanos = timed ? context.nanoTime() : 0;
        runMembers(time, count, timed, startNanos);
        out.watchdog().pet(count);
        long cpuNanos = measured ? context.cpuNanos() - cpuAtStart : 0;
        long now = context.time();
        long nowNanos = context.nanoTime();
        long wall = wallTimer.since(time, now, nowNanos);

        if (delayed) {
            cyclesIgnored++;
        } else if (measured) {
            raiseMaxima(now, count, wall, SysTime.fromNanos(cpuNanos));
            reportIfDue(now);
        }
        boolean slipped = context.self().queue().waiting() > 0;
        if (slipped) {
            slips = (slips + 1) & 0xFFFF;
            out.cycleSlip(now, time, count, slips);
        }
        if (timed) {
            long lateness = Math.max(0, SysTime.toNanos(Math.max(0, wall)) - (nowNanos - startNanos));
            out.cycles().get().cycle(context.self().name(), time, count, lateness, slipped, memberNanos.packed());
        }
    }

    /** Runs on the sender's thread. */
    @OnDrop("tick")
    void tickDropped(long time, int count) {
        out.incomingTickDropped(time, count);
    }

    @OnDrop("members")
    void memberRefused(int index, long time, int count) {
        out.componentHasFullQueue(time, count, index + 1);
    }

    /** Their taker may have stopped, as it does before the groups at the end of a run. */
    @OnDrop("cycles")
    void cycleRefused(String group, long time, int count, long latenessNanos, boolean slipped, Bytes times) {}

    /** A member that has gone is passed over like a gap: the launcher reports that once, instead of on every tick. */
    private void runMembers(long time, int count, boolean timed, long startNanos) {
        Outlets<Tick> members = out.members();
        memberNanos.clear();
        long before = startNanos;
        for (int index = 0; index < members.size(); index++) {
            if (members.isConnected(index)) {
                members.get(index).tick(time, count);
            }
            if (timed) {
                long after = context.nanoTime();
                memberNanos.f32((float) (after - before));
                before = after;
            }
        }
    }

    private void raiseMaxima(long now, int count, long wall, long execution) {
        if (settings.issueTimeExceededEvents() && wall > maxWall) {
            out.maxCycleTimeExceeded(now, wall, count);
        }
        if (settings.issueTimeExceededEvents() && execution > maxExecution) {
            out.maxExecutionTimeExceeded(now, execution, count);
        }
        maxWall = Math.max(maxWall, wall);
        maxExecution = Math.max(maxExecution, execution);
        recentWall = Math.max(recentWall, wall);
        recentExecution = Math.max(recentExecution, execution);
    }

    private void reportIfDue(long now) {
        if (settings.ticksPerTimingReport() > 0 && ++cyclesSinceReport >= settings.ticksPerTimingReport()) {
            out.timingReport(now, maxWall, maxExecution, recentWall, recentExecution);
            cyclesSinceReport = 0;
            recentWall = 0;
            recentExecution = 0;
        }
    }
}
