package org.orrery.pacer;

import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.comms.UplinkStage;
import org.orrery.component.CommandStatus;

/** The pacer's counts and warnings. Any thread may count, and the pacer's own publishes. */
final class Tally {
    /** The least time between two publications, so that a burst of commands makes no burst of telemetry. */
    private static final long PUBLISH_NANOS = 250_000_000;

    private final transient CommandPacer.Outputs out;
    private final AtomicInteger dispatched = new AtomicInteger();
    private final AtomicInteger dropped = new AtomicInteger();
    private final AtomicInteger timeouts = new AtomicInteger();
    private final AtomicInteger lateResponses = new AtomicInteger();
    private final AtomicInteger flowStops = new AtomicInteger();
    private volatile boolean changed;
    private long publishedAt;

    Tally(CommandPacer.Outputs out) {
        this.out = out;
    }

    void reached(int tag, int id, UplinkStage stage) {
        if (stage == UplinkStage.DISPATCHED) {
            count(dispatched);
        } else if (stage == UplinkStage.DROPPED) {
            count(dropped);
            out.commandDropped(id, tag);
        } else if (stage == UplinkStage.NO_RESPONSE) {
            count(timeouts);
            out.commandTimedOut(id, tag);
        }
    }

    void lateResponse(int id, CommandStatus status) {
        count(lateResponses);
        out.lateResponse(id, status);
    }

    void flowStopped() {
        count(flowStops);
    }

    /** How long until it should publish, or {@link Long#MAX_VALUE} if nothing has changed. */
    long nanosUntilDue(long now) {
        return changed ? publishedAt + PUBLISH_NANOS - now : Long.MAX_VALUE;
    }

    void publish(long now) {
        changed = false;
        publishedAt = now;
        out.dispatched(dispatched.get());
        out.dropped(dropped.get());
        out.timeouts(timeouts.get());
        out.lateResponses(lateResponses.get());
        out.flowStops(flowStops.get());
    }

    private void count(AtomicInteger counter) {
        counter.incrementAndGet();
        changed = true;
    }
}
