package org.orrery.router;

import static org.orrery.connector.CommandSink.NO_SOURCE;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.orrery.component.CommandStatus;
import org.orrery.component.Migrate;
import org.orrery.connector.SourceIds;

/**
 * The way back to those who send commands. It knows which source ids lead to the router itself, since a response that was
 * forwarded to one of those would go round for ever. Any thread may call it.
 */
final class Sources {

    private final transient CommandRouter.Outputs out;
    private final AtomicIntegerArray isLoopback;
    private volatile int own = NO_SOURCE;

    Sources(CommandRouter.Outputs out) {
        if (out.sources().size() > SourceIds.MAX) {
            throw new IllegalArgumentException("a router can have " + SourceIds.MAX + " source ids at most");
        }
        this.out = out;
        isLoopback = new AtomicIntegerArray(out.sources().size() + 1);
    }

    /** The number of sources may have changed, and none has another id. */
    @Migrate("isLoopback")
    void takeOver(AtomicIntegerArray before) {
        for (int source = 0; source < Math.min(before.length(), isLoopback.length()); source++) {
            isLoopback.setPlain(source, before.getPlain(source));
        }
        if (!exists(own)) {
            own = NO_SOURCE;
        }
    }

    /** Notes a source id that the router gave out and got back. One that it cannot have given out is ignored. */
    void addLoopback(int source) {
        if (exists(source)) {
            isLoopback.set(source, 1);
            own = source;
        }
    }

    /** The id for the commands that the router sends, which without a loopback is that of no source. */
    int own() {
        return own;
    }

    /** Sends a response to its source, or raises the event that stands in for that. */
    void forward(int source, int target, int id, CommandStatus status) {
        if (source == NO_SOURCE) {
            return;
        }
        int given = SourceIds.unmarked(source);
        if (!exists(given)) {
            out.invalidCommandSourceId(source, target, id, status);
        } else if (isLoopback.get(given) != 0) {
            out.noopResponseForwardingSuccess(source, target, id, status);
        } else if (out.sources().isConnected(given - 1)) {
            out.sources().get(given - 1).respond(source, target, id, status);
        } else {
            out.forwardedCommandResponseDropped(source, target, id, status);
        }
    }

    /** Forwards a response only if another component may be waiting for it. */
    void tellIfWaiting(int source, int target, int id, CommandStatus status) {
        int given = SourceIds.unmarked(source);
        if (exists(given) && isLoopback.get(given) == 0) {
            forward(source, target, id, status);
        }
    }

    private boolean exists(int source) {
        return source != NO_SOURCE && source < isLoopback.length();
    }
}
