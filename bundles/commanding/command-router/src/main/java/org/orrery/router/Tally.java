package org.orrery.router;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.router.CommandRouter.Outputs;

/**
 * Counts commands and publishes the counts, which wrap at 16 bits and advance only while they can be published. Any
 * thread may call it. It takes no lock, since one held while publishing could form a cycle with the receiver's.
 */
final class Tally {

    private final transient Outputs out;
    private final transient Context context;
    private final AtomicInteger received = new AtomicInteger();
    private final AtomicInteger succeeded = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();

    Tally(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    void received(int id) {
        count(received, Outputs::commandReceiveCount);
        out.lastReceivedCommand(id);
    }

    void ended(int id, CommandStatus status) {
        if (status == CommandStatus.SUCCESS) {
            count(succeeded, Outputs::commandSuccessCount);
            out.lastSuccessfulCommand(id);
        } else {
            count(failed, Outputs::commandFailureCount);
            out.lastFailedCommand(id, status);
        }
    }

    void reset() {
        received.set(0);
        failed.set(0);
        succeeded.set(0);
        publish(received, 0, Outputs::commandReceiveCount);
        publish(failed, 0, Outputs::commandFailureCount);
        out.lastReceivedCommand(0);
        out.lastFailedCommand(0, CommandStatus.SUCCESS);
        out.lastSuccessfulCommand(0);
        publish(succeeded, 0, Outputs::commandSuccessCount);
    }

    private void count(AtomicInteger counter, ObjIntConsumer<Outputs> channel) {
        if (context.isConnected("telemetry")) {
            publish(counter, counter.incrementAndGet(), channel);
        }
    }

    /** Two threads may publish out of order. The later then publishes again, so that the count left standing is true. */
    private void publish(AtomicInteger counter, int value, ObjIntConsumer<Outputs> channel) {
        int published;
        int latest = value;
        do {
            published = latest;
            channel.accept(out, published & 0xFFFF);
            latest = counter.get();
        } while (latest != published);
    }
}
