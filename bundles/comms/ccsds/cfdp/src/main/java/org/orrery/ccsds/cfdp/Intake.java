package org.orrery.ccsds.cfdp;

import org.orrery.component.Context;

/**
 * Holds the uplink back while PDUs come faster than the disk takes them. Any thread may call it.
 *
 * <p>Commands wait behind the PDUs that are held back. So a hold has a time limit, after which PDUs are dropped instead, until the
 * queue has drained.
 */
final class Intake {
    private static final int LOW_PERCENT = 25;
    private static final int HIGH_PERCENT = 50;

    /** The rest of the queue is kept for commands. */
    private static final int FULL_PERCENT = 75;

    private enum State {
        FLOWING,
        HELD,
        SHEDDING
    }

    private final transient Cfdp.Outputs out;
    private final transient Context context;
    private final transient Tally tally;
    private final transient long limitNanos;
    private State state = State.FLOWING;
    private long heldAtNanos;

    Intake(Cfdp.Outputs out, Cfdp.Settings settings, Context context, Tally tally) {
        this.out = out;
        this.context = context;
        this.tally = tally;
        limitNanos = settings.holdLimit().toNanos();
    }

    /** Whether there is room for the PDU that has come. */
    synchronized boolean admits() {
        int percent = context.self().queue().percentUsed();
        if (state == State.FLOWING && percent >= HIGH_PERCENT) {
            heldAtNanos = context.nanoTime();
            tally.add(Tally.Count.FLOW_STOPS, 1);
            enter(State.HELD);
        }
        return percent < FULL_PERCENT;
    }

    synchronized void review() {
        if (state != State.FLOWING && context.self().queue().percentUsed() <= LOW_PERCENT) {
            enter(State.FLOWING);
        } else if (state == State.HELD && context.nanoTime() - heldAtNanos >= limitNanos) {
            enter(State.SHEDDING);
            out.diskTooSlow();
        }
    }

    synchronized void repeat() {
        out.flow().setReceiving(state != State.HELD);
    }

    /** Lets the flow go for good. */
    synchronized void close() {
        enter(State.SHEDDING);
    }

    private void enter(State next) {
        state = next;
        repeat();
    }
}
