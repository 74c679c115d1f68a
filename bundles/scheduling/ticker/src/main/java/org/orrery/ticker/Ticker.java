package org.orrery.ticker;

import java.time.Duration;
import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.Rate;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.connector.Tick;
import org.orrery.packed.Span;
import org.orrery.packed.SysTime;
import org.orrery.packed.U64;

/**
 * Sends ticks at an exact rate, on the monotonic clock.
 *
 * <p>The ticks that a stall has missed follow it in a burst, unless it outlasted the catch-up limit.
 */
@Active
public final class Ticker {
    private static final long SHORTEST_PERIOD_NANOS = 1_000;

    interface Outputs {
        /** The ticks, counted from 0 and stamped as they are sent. One that is refused still uses up its count. */
        @Output
        Tick tick();

        /**
         * The ticker fell further behind than its catch-up limit, and gave up the ticks that it had missed.
         *
         * @param stall how late it was
         * @param ticks how many it gave up. The count jumps by as many
         */
        @Event(severity = Severity.WARNING_HI, format = "Stalled for {.1f}, too long to catch up: skipped {} ticks")
        void ticksSkipped(@Span long stall, @U64 long ticks);
    }

    /**
     * The pace.
     *
     * @param rate how often to tick, up to 1 MHz
     * @param catchUp the longest stall whose ticks are still sent
     */
    record Settings(Rate rate, @Default("60 s") Duration catchUp) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;

    private final Deadlines deadlines;
    private boolean started;
    private int count;
    private transient boolean deadlineMoved;

    Ticker(Outputs out, Settings settings, Context context) {
        Rate rate = settings.rate();
        if (rate.nanos() / rate.cycles() < SHORTEST_PERIOD_NANOS) {
            throw new IllegalArgumentException("no thread can keep a rate of " + rate + ". Choose 1 MHz or less");
        }
        this.out = out;
        this.settings = settings;
        this.context = context;
        deadlines = new Deadlines(rate);
    }

    @SetUp
    void setUp() {
        context.setAlarm(context.nanoTime());
    }

    @Migrate("deadlines")
    void takeOver(Deadlines before) {
        deadlines.takeOver(before, context.nanoTime());
        deadlineMoved = deadlines.next() != before.next();
    }

    /** The alarm is still set. Setting it again wakes the thread, which lengthens the pause, so only a new rate does. */
    @OnResume
    void resume() {
        if (started && deadlineMoved) {
            context.setAlarm(deadlines.next());
        }
    }

    /** Sends one tick for each ring, so that a stop or a pause can come between the ticks of a burst. */
    @OnAlarm
    void ring() {
        long now = context.nanoTime();
        if (!started) {
            // Alarms may start long after the set-up, and no tick is owed for that time.
            started = true;
            deadlines.startAt(now);
        }
        long lateNanos = now - deadlines.next();
        long skipped = lateNanos > settings.catchUp().toNanos() ? deadlines.skipTo(now) : 0;
        if (skipped > 0) {
            count += (int) skipped;
            out.ticksSkipped(SysTime.fromNanos(lateNanos), skipped);
        }
        deadlines.advance();
        context.setAlarm(deadlines.next());
        out.tick().tick(context.time(), count++);
    }
}
