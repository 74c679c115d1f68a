package org.orrery.runtime.socket;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;
import org.orrery.component.SocketHandler.Ending;
import org.orrery.component.SocketSpec;

/**
 * A UDP socket, with a thread that reads it and one that writes it.
 *
 * <p>The channel is never connected, so an absent peer costs no exception. The JDK keeps the latest address in each
 * direction, so nothing is allocated while the peer stays the same.
 */
public final class UdpTransport implements Transport {
    /** Nothing holds a UDP peer back, so this is what takes a burst. The system may grant less. */
    private static final int SYSTEM_RECEIVE_BYTES = 1 << 22;

    private record Route(Outflow.Connection connection, InetSocketAddress address) {}

    private final String name;
    private final SocketSpec spec;
    private final Conduit conduit;
    private final @Nullable DatagramChannel listener;
    private final int port;
    private final Crew crew = new Crew();
    private @Nullable Route route;

    public UdpTransport(String name, SocketSpec spec, Conduit conduit) throws IOException {
        this.name = name;
        this.spec = spec;
        this.conduit = conduit;
        listener =
                spec.local().isPresent() ? bind(Addresses.resolve(spec.local().get())) : null;
        port = listener == null
                ? spec.remote().orElseThrow().port()
                : listener.socket().getLocalPort();
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public void start() {
        if (listener != null) {
            crew.start(name + "-read", () -> read(listener));
        }
        crew.start(name + "-write", this::run);
    }

    @Override
    public void close(long timeoutNanos) {
        Crew.close(listener);
        crew.dismiss(timeoutNanos);
        conduit.outflow().disconnect(conduit.outflow().connection(), Ending.CLOSED);
    }

    private static DatagramChannel bind(InetSocketAddress address) throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        try {
            return channel.setOption(StandardSocketOptions.SO_RCVBUF, SYSTEM_RECEIVE_BYTES)
                    .bind(address);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private void run() throws InterruptedException {
        DatagramChannel channel = spec.remote().isPresent() ? dial(spec.remote().get()) : requireNonNull(listener);
        try {
            write(channel);
        } finally {
            Crew.close(channel);
        }
    }

    private DatagramChannel dial(SocketSpec.Address remote) throws InterruptedException {
        while (true) {
            try {
                InetSocketAddress peer = Addresses.resolve(remote);
                DatagramChannel channel = listener == null ? bindToReach(peer) : listener;
                connect(peer);
                if (listener == null) {
                    crew.start(name + "-read", () -> read(channel));
                }
                return channel;
            } catch (IOException notYet) {
                Thread.sleep(Crew.RETRY_MILLIS);
            }
        }
    }

    /** Takes any free port but the peer's own, and stays on loopback if the peer is there. */
    private static DatagramChannel bindToReach(InetSocketAddress peer) throws IOException {
        InetAddress host = peer.getAddress();
        DatagramChannel channel = bind(new InetSocketAddress(host.isLoopbackAddress() ? host : null, 0));
        if (channel.socket().getLocalPort() != peer.getPort()) {
            return channel;
        }
        try (channel) {
            return bindToReach(peer);
        }
    }

    private void read(DatagramChannel channel) throws InterruptedException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(Inflow.CAPACITY);
        while (channel.isOpen()) {
            try {
                if (admit((InetSocketAddress) channel.receive(buffer.clear()))) {
                    conduit.inflow().put(buffer.flip());
                }
            } catch (IOException closedOrPassing) {
                Thread.sleep(Crew.RETRY_MILLIS);
            }
        }
    }

    /** A dialler hears only its peer's host. A listener hears anyone, and unless it has a fixed peer, turns to them. */
    private synchronized boolean admit(InetSocketAddress sender) {
        if (listener == null) {
            return requireNonNull(route).address().getAddress().equals(sender.getAddress());
        }
        if (spec.remote().isEmpty() && (route == null || !route.address().equals(sender))) {
            connect(sender);
        }
        return true;
    }

    private synchronized void connect(InetSocketAddress peer) {
        route = new Route(conduit.outflow().connect(Addresses.of(peer)), peer);
    }

    private synchronized Route route() {
        return requireNonNull(route);
    }

    private void write(DatagramChannel channel) throws InterruptedException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(Outflow.CAPACITY);
        while (channel.isOpen()) {
            Outflow.Connection connection = conduit.outflow().take(buffer);
            Route to = route();
            try {
                if (to.connection() == connection) {
                    channel.send(buffer, to.address());
                }
            } catch (IOException | UnsupportedAddressTypeException unreachable) {
                // It is counted as dropped, and the next may get through.
            }
            conduit.outflow().written(buffer);
        }
    }
}
