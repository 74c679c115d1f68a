package org.orrery.divider;

import java.util.List;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.connector.Tick;
import org.orrery.packed.U32;
import org.orrery.records.FullQueueParam;

/** Passes every n-th tick to each of its outputs, so that several rates keep in step with one ticker. */
@Passive
public final class TickDivider {

    interface Outputs {
        /** One for each divisor, served by ascending index. The tick is passed on unchanged. */
        @Output
        Outlets<Tick> ticks();

        /** A receiver refused a tick. Its index is counted from 1. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "The tick of {} (count {}) was refused by receiver {}",
                as = FullQueueParam.class,
                throttle = 10,
                throttleSeconds = 10)
        void componentHasFullQueue(long time, int count, int index);
    }

    /** Which count is divided. */
    enum CountMode {
        /** The divider's own, so every output fires on the first tick. */
        INTERNAL,
        /** The one in the tick, which wraps at 32 bits. */
        TICK_COUNT
    }

    /**
     * The divisions.
     *
     * @param divisors one for each index of ticks, which fires when the count is a multiple of it. 0 turns that output
     *     off
     * @param countMode which count is divided: the divider's own, so that all outputs fire on the first tick, or the
     *     one in the tick
     */
    record Settings(
            @U32 List<Long> divisors, @Default("internal") CountMode countMode) {}

    private final Outputs out;
    private final Settings settings;

    /** 64 bits last for 29 million years at 10 kHz, so no common multiple of the divisors is needed. */
    private long received;

    TickDivider(Outputs out, Settings settings) {
        int outputs = out.ticks().size();
        if (outputs > settings.divisors().size()) {
            throw new IllegalArgumentException("ticks[" + settings.divisors().size()
                    + "] has no divisor. List one in divisors for each output, or 0 to turn it off");
        }
        this.out = out;
        this.settings = settings;
    }

    /** The tick to divide. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        long cycle = settings.countMode() == CountMode.INTERNAL ? received : Integer.toUnsignedLong(count);
        received++;
        for (int i = 0; i < out.ticks().size(); i++) {
            long divisor = settings.divisors().get(i);
            if (divisor != 0 && cycle % divisor == 0) {
                out.ticks().get(i).tick(time, count);
            }
        }
    }

    @OnDrop("ticks")
    void refused(int index, long time, int count) {
        out.componentHasFullQueue(time, count, index + 1);
    }
}
