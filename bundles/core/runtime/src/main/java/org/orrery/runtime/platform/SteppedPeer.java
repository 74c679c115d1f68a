package org.orrery.runtime.platform;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.orrery.component.SocketHandler.Ending;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.DeviceTransport;
import org.orrery.runtime.socket.Outflow;
import org.orrery.runtime.socket.Transport;

/**
 * The far end of a socket where no port or device is opened. It is the same for every kind of socket. On a stepped platform,
 * each action runs the platform until nothing more is due.
 */
public final class SteppedPeer {
    private static final SocketSpec.Address ADDRESS = new SocketSpec.Address("127.0.0.1", 40_000);
    private static final int FIRST_FREE_PORT = 49_152;

    private final Runnable changed;
    private final Runnable settle;
    private final SocketSpec spec;
    private final int port;
    private final Conduit conduit;
    private final ByteBuffer outgoing = ByteBuffer.allocate(Outflow.CAPACITY);
    private final List<Bytes> writes = new ArrayList<>();

    /** What the socket has had no room for. An empty buffer marks the end of a connection. */
    private final Deque<ByteBuffer> unread = new ArrayDeque<>();

    private boolean reading = true;
    private boolean keeping = true;
    private boolean open = true;

    /**
     * @param number tells it from the other peers
     * @param changed is run after each action
     * @param settle is run before writes are taken
     */
    public SteppedPeer(SocketSpec spec, int number, Conduit conduit, Runnable changed, Runnable settle) {
        this.settle = settle;
        this.changed = changed;
        this.spec = spec;
        port = spec.local()
                .or(spec::remote)
                .map(asked -> asked.port() == 0 ? FIRST_FREE_PORT + number : asked.port())
                .orElse(0);
        this.conduit = conduit;
    }

    /** What the component asked for. */
    public SocketSpec spec() {
        return spec;
    }

    /** False once the runtime has closed the socket. */
    public boolean isOpen() {
        return open;
    }

    public boolean isConnected() {
        return conduit.outflow().connection() != null;
    }

    /** Connects, in the place of any earlier peer. */
    public void connect() {
        unread.add(ByteBuffer.allocate(0));
        conduit.outflow()
                .connect(spec.device()
                        .map(DeviceTransport::addressOf)
                        .or(spec::remote)
                        .orElse(ADDRESS));
        changed.run();
    }

    /** Closes the connection, or unplugs the device. What has been fed is still delivered. */
    public void drop() {
        unread.add(ByteBuffer.allocate(0));
        conduit.outflow()
                .disconnect(conduit.outflow().connection(), spec.device().isPresent() ? Ending.BROKEN : Ending.CLOSED);
        changed.run();
    }

    /** Sends bytes to the socket. Over UDP they are one datagram. */
    public void feed(Bytes bytes) {
        if (!isConnected()) {
            throw new IllegalStateException("the peer is not connected. Call connect first");
        }
        if (bytes.length() > 0) {
            unread.add(ByteBuffer.wrap(bytes.toArray()));
        }
        changed.run();
    }

    /** How many of the bytes that were fed the socket has had no room for yet. */
    public int heldBack() {
        return unread.stream().mapToInt(ByteBuffer::remaining).sum();
    }

    /** Makes it a peer that reads nothing, so that the socket fills up, or one that reads again. */
    public void setReading(boolean reading) {
        this.reading = reading;
        changed.run();
    }

    /** Makes it a peer that forgets what it reads, or one that keeps it until it is taken. */
    public void setKeeping(boolean keeping) {
        this.keeping = keeping;
    }

    /** What the socket has written since the last call: each datagram, or each write to the stream. */
    public List<Bytes> takeWrites() {
        settle.run();
        List<Bytes> taken = List.copyOf(writes);
        writes.clear();
        return taken;
    }

    /** As {@link #takeWrites}, end to end. */
    public Bytes take() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        takeWrites().forEach(write -> all.writeBytes(write.toArray()));
        return Bytes.of(all.toByteArray());
    }

    /** Moves some bytes either way, and says whether there were any. */
    public boolean step() {
        return deliver() || read();
    }

    /** The socket's side of it. The worker is one that calls {@link #step}. */
    public Transport transport(Worker worker, Runnable onStart) {
        return new Transport() {
            @Override
            public int port() {
                return port;
            }

            @Override
            public void start() {
                worker.start();
                onStart.run();
            }

            @Override
            public void close(long timeoutNanos) {
                open = false;
                conduit.outflow().disconnect(conduit.outflow().connection(), Ending.CLOSED);
                worker.stop(timeoutNanos);
            }
        };
    }

    private boolean deliver() {
        ByteBuffer next = unread.peek();
        if (next == null) {
            return false;
        }
        if (next.capacity() == 0) {
            conduit.inflow().seal();
        } else if (!conduit.inflow().offer(next)) {
            return false;
        }
        if (!next.hasRemaining()) {
            unread.remove();
        }
        return true;
    }

    private boolean read() {
        if (!reading || !conduit.outflow().poll(outgoing)) {
            return false;
        }
        if (keeping) {
            writes.add(Bytes.of(Arrays.copyOf(outgoing.array(), outgoing.limit())));
        }
        conduit.outflow().written(outgoing.position(outgoing.limit()));
        return true;
    }
}
