package org.orrery.rategroup;

import java.time.Duration;
import org.orrery.connector.Tick;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** A group with room for ten ticks, and members at indexes 0 and 2 that take as long as the test says. */
final class Rig {

    final Bench<RateGroup, RateGroup.Outputs> bench;
    private Runnable work = () -> {};

    Rig(int ticksPerReport, int delayTicks, boolean exceededEvents) {
        Tick member = (time, count) -> work.run();
        bench = builder()
                .set("ticks-per-timing-report", ticksPerReport)
                .set("timing-report-delay-ticks", delayTicks)
                .set("issue-time-exceeded-events", exceededEvents)
                .bind("Tick_T_Send[0]", Tick.class, member)
                .bind("Tick_T_Send[2]", Tick.class, member)
                .start();
    }

    static BenchBuilder<RateGroup, RateGroup.Outputs> builder() {
        return Bench.of(RateGroup.class, RateGroup.Outputs.class)
                .queueSize(170)
                .size("Tick_T_Send", 3)
                .leaveOpen("Tick_T_Send[1]")
                .leaveOpen("cycles");
    }

    static long seconds(long seconds) {
        return seconds * SysTime.SECOND;
    }

    /** What every cycle starts with. */
    static void ran(RateGroup.Outputs out, long time, int count) {
        out.members().get(0).tick(time, count);
        out.members().get(2).tick(time, count);
        out.watchdog().pet(count);
    }

    void eachMember(Runnable does) {
        work = does;
    }

    void eachMemberTakes(int wallSeconds, int cpuSeconds) {
        eachMember(() -> {
            bench.clock().advance(Duration.ofSeconds(wallSeconds));
            bench.clock().useCpu(Duration.ofSeconds(cpuSeconds));
        });
    }

    void send(long time, int count) {
        bench.input("Tick_T_Recv_Async", Tick.class).tick(time, count);
    }

    void cycle(long time, int count) {
        send(time, count);
        bench.dispatch(1);
    }
}
