package org.orrery.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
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
    private static final long CLOSE_NANOS = 200_000_000;

    private final Instance owner;
    private @Nullable InstanceSocket socket;
    private @Nullable SocketHandler handler;
    private boolean constructing;
    private boolean componentIsReady;
    private boolean systemIsReady;
    private boolean serving;

    SocketSlot(Instance owner) {
        this.owner = owner;
    }

    /** Runs a constructor. A socket that it has no use for is closed, and so is one that it opened before it threw. */
    <T> T during(Supplier<T> constructor) {
        InstanceSocket before = socket;
        boolean keep = false;
        handler = null;
        constructing = true;
        try {
            T component = constructor.get();
            keep = handler != null;
            return component;
        } catch (RuntimeException | Error e) {
            handler = null;
            keep = socket == before;
            throw e;
        } finally {
            constructing = false;
            if (!keep) {
                close(CLOSE_NANOS);
            }
        }
    }

    /** See {@link Context#socket}. */
    Socket open(SocketSpec spec, SocketHandler fresh) {
        if (!constructing || handler != null) {
            throw new IllegalStateException(owner.name() + " can open one socket, and only in its constructor");
        }
        if (socket == null || !socket.spec().equals(spec)) {
            close(CLOSE_NANOS);
            try {
                socket = new InstanceSocket(owner, spec);
            } catch (IOException e) {
                String why = e instanceof UnknownHostException ? "no such host" : e.getMessage();
                throw new UncheckedIOException(
                        "cannot listen on " + spec.protocol() + " "
                                + spec.local().orElseThrow() + " (" + why + ")",
                        e);
            }
        }
        handler = fresh;
        return socket;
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
