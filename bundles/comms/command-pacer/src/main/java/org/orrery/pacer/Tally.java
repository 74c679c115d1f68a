package org.orrery.pacer;

import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.comms.UplinkStage;

/**
 * The pacer's counts. Any thread may count, and the pacer's own publishes.
 *
 * <p>It must not keep the outputs. The check for deadlocks would then take it that a sender's thread can send a command, and
 * would refuse two links of one kind.
 */
final class Tally {
    /** The least time between two publications, so that a burst of commands makes no burst of telemetry. */
    private static final long PUBLISH_NANOS = 250_000_000;

    private final AtomicInteger dispatched = new AtomicInteger();
    private final AtomicInteger dropped = new AtomicInteger();
    private final AtomicInteger timeouts = new AtomicInteger();
    private final AtomicInteger lateResponses = new AtomicInteger();
    private final AtomicInteger flowStops = new AtomicInteger();
    private volatile boolean changed;
    private long publishedAt;

    void reached(UplinkStage stage) {
        if (stage == UplinkStage.DISPATCHED) {
            count(dispatched);
        } else if (stage == UplinkStage.DROPPED) {
            count(dropped);
        } else if (stage == UplinkStage.NO_RESPONSE) {
            count(timeouts);
        }
    }

    void lateResponse() {
        count(lateResponses);
    }

    void flowStopped() {
        count(flowStops);
    }

    /** How long until it should publish, or {@link Long#MAX_VALUE} if nothing has changed. */
    long nanosUntilDue(long now) {
        return changed ? publishedAt + PUBLISH_NANOS - now : Long.MAX_VALUE;
    }

    void publish(CommandPacer.Outputs out, long now) {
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
