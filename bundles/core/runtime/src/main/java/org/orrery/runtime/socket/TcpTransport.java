package org.orrery.runtime.socket;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;
import org.orrery.component.SocketHandler.Ending;
import org.orrery.component.SocketSpec;

/** Accepts or dials TCP connections, one at a time, on a thread of its own. */
public final class TcpTransport implements Transport {
    private static final int CONNECT_MILLIS = 3000;

    private final String name;
    private final SocketSpec spec;
    private final Conduit conduit;
    private final @Nullable ServerSocketChannel listener;
    private final int port;
    private final Crew crew = new Crew();
    private final ByteBuffer incoming = ByteBuffer.allocateDirect(Inflow.CAPACITY);
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(Outflow.CAPACITY);

    /** Only the thread that accepts or dials uses it. */
    private @Nullable TcpConnection current;

    public TcpTransport(String name, SocketSpec spec, Conduit conduit) throws IOException {
        this.name = name;
        this.spec = spec;
        this.conduit = conduit;
        listener = spec.local().isPresent() ? listen(spec.local().get()) : null;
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
        crew.start(name + (listener == null ? "-dial" : "-accept"), this::run);
    }

    @Override
    public void close(long timeoutNanos) {
        Crew.close(listener);
        crew.dismiss(timeoutNanos);
    }

    /** A listener has SO_REUSEADDR wherever that is safe, so the remains of earlier connections do not hold its port. */
    private static ServerSocketChannel listen(SocketSpec.Address local) throws IOException {
        InetSocketAddress address = Addresses.resolve(local);
        ServerSocketChannel channel = ServerSocketChannel.open();
        try {
            return channel.bind(address);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private void run() throws InterruptedException {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (!serveNextPeer() || listener == null) {
                    Thread.sleep(Crew.RETRY_MILLIS);
                }
            }
        } finally {
            hangUp(Ending.CLOSED);
        }
    }

    /** A listener returns as soon as it has a peer, to wait for a newer one. A dialler returns when its peer has gone. */
    private boolean serveNextPeer() throws InterruptedException {
        SocketChannel channel = null;
        try {
            channel = listener == null ? SocketChannel.open() : listener.accept();
            if (listener == null) {
                dial(channel, Addresses.resolve(spec.remote().orElseThrow()));
            }
            retire();
            TcpConnection connection = new TcpConnection(name, channel, listener == null, conduit, incoming, outgoing);
            current = connection;
            channel = null;
            if (listener == null) {
                connection.awaitDown();
                retire();
            }
            return true;
        } catch (IOException | UnsupportedAddressTypeException noPeer) {
            return false;
        } finally {
            Crew.close(channel);
        }
    }

    /** When nobody listens on a port of this host, the system may choose that very port to dial from, and that connects. */
    static void dial(SocketChannel channel, InetSocketAddress remote) throws IOException {
        channel.socket().connect(remote, CONNECT_MILLIS);
        if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
            // A reset leaves nothing behind that would keep the real peer from its port.
            channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            throw new IOException("connected to itself");
        }
    }

    private void retire() throws InterruptedException {
        if (current != null) {
            current.drain();
        }
        hangUp(Ending.REPLACED);
    }

    private void hangUp(Ending ending) {
        if (current != null) {
            current.close(ending);
            current = null;
        }
    }
}
