package org.orrery.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;

/**
 * Keeps an instance's socket from one component object to the next, and knows when its handler may be called. Only the
 * thread that takes the instance through its life uses it.
 */
final class SocketSlot {
    static final long CLOSE_NANOS = 200_000_000;

    /** What one constructor has asked for. */
    static final class Claim {
        private @Nullable InstanceSocket socket;
        private @Nullable SocketHandler handler;
        private Duration patience = Duration.ZERO;
    }

    private final Instance owner;
    private @Nullable InstanceSocket socket;
    private @Nullable SocketHandler handler;
    private @Nullable Claim claim;
    private boolean componentIsReady;
    private boolean systemIsReady;
    private boolean serving;

    SocketSlot(Instance owner) {
        this.owner = owner;
    }

    /** Runs a constructor. If it throws, a socket that it opened is closed. */
    <T> T during(Claim fresh, Supplier<T> constructor) {
        claim = fresh;
        try {
            return constructor.get();
        } catch (RuntimeException | Error e) {
            abandon(fresh);
            throw e;
        } finally {
            if (claim == fresh) {
                claim = null;
            }
        }
    }

    /** See {@link Context#socket}. */
    Socket open(SocketSpec spec, SocketHandler fresh) {
        Claim present = claim;
        if (present == null || present.handler != null) {
            throw new IllegalStateException(owner.name() + " can open one socket, and only in its constructor");
        }
        InstanceSocket given = socket != null && socket.suits(spec) ? socket : openAnother(spec);
        present.socket = given;
        present.handler = fresh;
        present.patience = spec.patience();
        return given;
    }

    /**
     * Makes a claim good. A component that was being served is followed by its successor as if they were one.
     *
     * @return a socket that is of no more use, for the caller to close
     */
    Optional<InstanceSocket> grant(Claim granted) {
        InstanceSocket before = socket;
        InstanceSocket now = granted.socket;
        socket = now;
        handler = granted.handler;
        if (now != null) {
            now.setPatience(granted.patience);
        }
        if (before != null && before != now) {
            before.release();
        }
        if (serving && before != null && now != null && handler != null) {
            now.takeOver(before, handler);
        } else {
            serving = false;
            update();
        }
        return before == now ? Optional.empty() : Optional.ofNullable(before);
    }

    void abandon(Claim abandoned) {
        if (abandoned.socket != null && abandoned.socket != socket) {
            abandoned.socket.close(CLOSE_NANOS);
        }
        abandoned.socket = null;
    }

    /** Says that the component is set up, and its gate is open. */
    void componentIsReady() {
        componentIsReady = true;
        update();
    }

    void setSystemReady(boolean ready) {
        systemIsReady = ready;
        update();
    }

    /** Lets go of the component. The socket stays as it is. */
    void release() {
        componentIsReady = false;
        handler = null;
        update();
    }

    /** Says whether its handler's thread ended in time. */
    boolean close(long timeoutNanos) {
        InstanceSocket open = socket;
        socket = null;
        serving = false;
        return open == null || open.close(timeoutNanos);
    }

    /** The old socket stays open while a component is using it, as the new one may yet be given up. */
    private InstanceSocket openAnother(SocketSpec spec) {
        if (handler == null) {
            close(CLOSE_NANOS);
        }
        try {
            return new InstanceSocket(owner, spec);
        } catch (IOException e) {
            String why = e instanceof UnknownHostException ? "no such host" : e.getMessage();
            throw new UncheckedIOException(
                    "cannot listen on " + spec.protocol() + " " + spec.local().orElseThrow() + " (" + why + ")", e);
        }
    }

    private void update() {
        if (socket == null) {
            return;
        }
        if (handler == null || !componentIsReady || !systemIsReady) {
            serving = false;
            socket.release();
        } else if (!serving) {
            serving = true;
            socket.serve(handler);
        }
    }
}
