package org.orrery.comms.link;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.comms.FlowControl;
import org.orrery.component.Context;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;

/** A link's socket. Until it is opened, which that of a link that is off never is, it has no peer. */
public final class LinkSocket {
    private transient @Nullable Socket socket;

    /** Kept for the socket that a link which is off may be given later. */
    private volatile boolean receiving = true;

    /** The socket that the usual settings ask for, which for a link that is off is none. */
    public static Optional<SocketSpec> spec(
            SocketSpec.Protocol protocol, LinkMode mode, String host, int port, Duration patience) {
        if (mode == LinkMode.DIAL && port == 0) {
            throw new IllegalArgumentException("it cannot dial port 0. Set its port to that of the peer");
        }
        return switch (mode) {
            case LISTEN -> Optional.of(SocketSpec.listen(protocol, new SocketSpec.Address(host, port), patience));
            case DIAL -> Optional.of(SocketSpec.dial(protocol, new SocketSpec.Address(host, port), patience));
            case OFF -> Optional.empty();
        };
    }

    /** See {@link FlowControl}. */
    public void setReceiving(boolean receiving) {
        this.receiving = receiving;
        if (socket != null) {
            socket.setReceiving(receiving);
        }
    }

    /** Opens it, or says why an optional one cannot listen. For any other that is thrown. */
    Optional<String> open(Context context, SocketSpec spec, SocketHandler handler) {
        try {
            socket = context.socket(spec, handler);
            return Optional.empty();
        } catch (UncheckedIOException e) {
            if (spec.optional()) {
                return Optional.of(String.valueOf(e.getMessage()));
            }
            String set = "--set " + context.self().name();
            throw new IllegalArgumentException(
                    e.getMessage() + ". Choose another port with " + set + ".port=NUMBER, or another address with "
                            + set + ".host=ADDRESS",
                    e);
        }
    }

    boolean isOpen() {
        return socket != null;
    }

    void repeatReceiving() {
        setReceiving(receiving);
    }

    int port() {
        return socket == null ? 0 : socket.port();
    }

    boolean send(Bytes frame) {
        return socket != null && socket.send(frame);
    }

    boolean hasRoom() {
        return socket != null && socket.hasRoom();
    }

    long count(Socket.Count count) {
        return socket == null ? 0 : socket.count(count);
    }
}
