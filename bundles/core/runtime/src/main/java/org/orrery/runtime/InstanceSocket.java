package org.orrery.runtime;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.connector.Incident;
import org.orrery.packed.Bytes;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Counts;
import org.orrery.runtime.socket.Outflow;
import org.orrery.runtime.socket.Patience;
import org.orrery.runtime.socket.Transport;

/**
 * An instance's socket, which outlives the handlers that it is given. As a duty it brings the news to the present one,
 * through the instance's gate.
 */
final class InstanceSocket implements Socket, Duty {
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long LATER_NANOS = 20_000_000;

    private final Instance owner;
    private final Platform platform;
    private final SocketSpec spec;
    private final Worker worker;
    private final Conduit conduit;
    private final Transport transport;
    private boolean started;

    /** The transport that starts when this one has closed, since it may want the same device. */
    private @Nullable Transport heir;

    /** Those of the sockets that it has taken the place of, which may go on counting until they are closed. */
    private volatile Counts[] earlierCounts = {};

    /** Null while there is no component that is ready for calls. */
    private volatile @Nullable SocketHandler handler;

    private volatile boolean receiving = true;

    /** Whether the handler is a new one, which knows nothing yet. */
    private final AtomicBoolean handlerIsNew = new AtomicBoolean();

    /** The connection that the handler knows of. */
    private volatile Outflow.@Nullable Connection told;

    // Only the worker uses the fields from here on.

    private final Bytes view = new Bytes();
    private final Patience patience;

    /** How many bytes the handler found too few, or 0. */
    private int tooFew;

    private long nextSecond;
    private long notBefore;
    private boolean paused;
    private long pausedAt;

    InstanceSocket(Instance owner, SocketSpec spec) throws IOException {
        this.owner = owner;
        this.spec = spec;
        platform = owner.engine().platform();
        patience = new Patience(spec.patience());
        notBefore = platform.nanoTime();
        worker = platform.worker(owner.name() + "-socket", this);
        conduit = Conduit.of(spec, worker::wake, this::reportObstacle);
        transport = platform.transport(owner.name(), spec, conduit);
    }

    /** Whether it has the protocol and the addresses or device that are wanted. The patience can be changed. */
    boolean suits(SocketSpec wanted) {
        return spec.protocol() == wanted.protocol()
                && spec.local().equals(wanted.local())
                && spec.remote().equals(wanted.remote())
                && spec.device().equals(wanted.device());
    }

    void setPatience(Duration time) {
        patience.set(time);
    }

    /** Starts the calls to a handler. The gate must be open. */
    void serve(SocketHandler fresh) {
        handlerIsNew.set(true);
        begin(fresh);
    }

    /**
     * Starts the calls to a handler that knows what the one before was told, by this socket or by one that is about to close.
     * The instance must be paused.
     */
    void takeOver(InstanceSocket before, SocketHandler successor) {
        if (before != this) {
            told = before.told;
            receiving = before.receiving;
            Counts[] counts = Arrays.copyOf(before.earlierCounts, before.earlierCounts.length + 1);
            counts[counts.length - 1] = before.conduit.counts();
            earlierCounts = counts;
            nextSecond = platform.nanoTime();
            if (spec.device().isPresent()) {
                before.heir = transport;
                started = true;
                worker.start();
            }
        }
        begin(successor);
    }

    private void begin(SocketHandler fresh) {
        handler = fresh;
        if (!started) {
            started = true;
            worker.start();
            transport.start();
        }
        worker.wake();
    }

    /** Starts no more calls. */
    void release() {
        handler = null;
        worker.wake();
    }

    /** Gives the last messages a quarter of the time to be written, and says whether the handler's thread has ended. */
    boolean close(long timeoutNanos) {
        release();
        platform.await(conduit.outflow()::isEmpty, timeoutNanos / 4);
        transport.close(heir == null ? timeoutNanos / 2 : platform.stallNanos());
        if (heir != null) {
            heir.start();
        }
        boolean ended = worker.stop(timeoutNanos / 4);
        Bytes untaken = new Bytes();
        conduit.inflow().view(untaken);
        conduit.counts().add(Count.BYTES_DISCARDED, untaken.length());
        return ended;
    }

    @Override
    public int port() {
        return transport.port();
    }

    @Override
    public boolean send(Bytes message) {
        return conduit.outflow().send(told, message);
    }

    @Override
    public boolean hasRoom() {
        return conduit.outflow().hasRoom();
    }

    @Override
    public void setReceiving(boolean receiving) {
        this.receiving = receiving;
        worker.wake();
    }

    @Override
    public long count(Count count) {
        long total = conduit.counts().get(count);
        for (Counts earlier : earlierCounts) {
            total += earlier.get(count);
        }
        return total;
    }

    @Override
    public long idleNanos() {
        long now = platform.nanoTime();
        if (paused != isPaused()) {
            return 0;
        }
        if (handler == null) {
            return INDEFINITELY;
        }
        Outflow outflow = conduit.outflow();
        if (handlerIsNew.get() || told != outflow.connection() || outflow.isRoomNews()) {
            return 0;
        }
        return Math.min(nextSecond - now, nanosUntilOffer(now));
    }

    @Override
    public boolean step() {
        if (idleNanos() > 0) {
            return false;
        }
        long now = platform.nanoTime();
        if (paused != isPaused()) {
            paused = !paused;
            patience.extend(paused ? 0 : now - pausedAt);
            pausedAt = now;
            return true;
        }
        Strand strand = Strand.current();
        if (!owner.enter(strand, "socket")) {
            return false;
        }
        try {
            SocketHandler present = handler;
            if (present != null) {
                tell(present, now);
            }
        } catch (Throwable fault) {
            owner.failed("socket", fault);
        } finally {
            strand.exit();
        }
        return true;
    }

    private void reportObstacle(String causeAndCure) {
        owner.engine().incidents().report(Incident.DEVICE_UNAVAILABLE, owner.name(), "", causeAndCure, 0);
    }

    private boolean isPaused() {
        return handler == null || !receiving;
    }

    /** Makes one call. Its cause is cleared first, so that one which throws is not made again. */
    private void tell(SocketHandler present, long now) {
        Outflow outflow = conduit.outflow();
        Outflow.Connection known = told;
        Outflow.Connection actual = outflow.connection();
        if (handlerIsNew.getAndSet(false)) {
            told = null;
            tooFew = 0;
            nextSecond = now + SECOND_NANOS;
        } else if (known != null && known != actual) {
            told = null;
            present.disconnected(Objects.requireNonNullElse(known.ending(), SocketHandler.Ending.CLOSED));
        } else if (actual != null && known == null) {
            told = actual;
            present.connected(actual.peer());
        } else if (outflow.isRoomNews()) {
            outflow.forgetRoomNews();
            present.hasRoomAgain();
        } else if (now - nextSecond >= 0) {
            nextSecond = now + SECOND_NANOS;
            present.eachSecond();
        } else if (nanosUntilOffer(now) <= 0) {
            offer(present, now);
        }
    }

    private long nanosUntilOffer(long now) {
        boolean isAll = conduit.inflow().view(view);
        if (!receiving || view.length() == 0) {
            return INDEFINITELY;
        }
        return Math.max(notBefore - now, isAll || view.length() > tooFew ? 0 : patience.nanosLeft(now));
    }

    private void offer(SocketHandler present, long now) {
        boolean overdue = conduit.inflow().view(view) || patience.nanosLeft(now) <= 0;
        int length = view.length();
        int taken;
        try {
            taken = present.received(view, overdue);
            if (taken < SocketHandler.LATER || taken > length || (taken == 0 && overdue)) {
                throw new IllegalStateException(
                        "the handler took " + taken + " of " + length + (overdue ? " overdue bytes" : " bytes"));
            }
        } catch (Throwable fault) {
            owner.failed("socket", fault);
            conduit.counts().add(Count.BYTES_DISCARDED, length);
            taken = length;
        }
        tooFew = taken == 0 ? length : 0;
        if (taken == SocketHandler.LATER) {
            notBefore = now + LATER_NANOS;
            patience.extend(LATER_NANOS);
        } else if (taken == 0) {
            patience.await(length, now);
        } else {
            patience.took(taken);
            conduit.inflow().take(taken);
        }
    }
}
