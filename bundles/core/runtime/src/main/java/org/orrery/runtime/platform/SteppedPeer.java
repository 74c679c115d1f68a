package org.orrery.runtime.platform;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
 * The far end of a socket on a stepped platform, where no port or device is opened. It is the same for every kind of socket.
 * Each action runs the platform until nothing more is due.
 */
public final class SteppedPeer {
    private static final SocketSpec.Address ADDRESS = new SocketSpec.Address("127.0.0.1", 40_000);

    private final SteppedPlatform platform;
    private final SocketSpec spec;
    private final int port;
    private final Conduit conduit;
    private final ByteBuffer outgoing = ByteBuffer.allocate(Outflow.CAPACITY);
    private final List<Bytes> writes = new ArrayList<>();

    /** What the socket has had no room for. An empty buffer marks the end of a connection. */
    private final Deque<ByteBuffer> unread = new ArrayDeque<>();

    private boolean reading = true;
    private boolean open = true;

    SteppedPeer(SteppedPlatform platform, SocketSpec spec, int port, Conduit conduit) {
        this.platform = platform;
        this.spec = spec;
        this.port = port;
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
        platform.run();
    }

    /** Closes the connection, or unplugs the device. What has been fed is still delivered. */
    public void drop() {
        unread.add(ByteBuffer.allocate(0));
        conduit.outflow()
                .disconnect(conduit.outflow().connection(), spec.device().isPresent() ? Ending.BROKEN : Ending.CLOSED);
        platform.run();
    }

    /** Sends bytes to the socket. Over UDP they are one datagram. */
    public void feed(Bytes bytes) {
        if (!isConnected()) {
            throw new IllegalStateException("the peer is not connected. Call connect first");
        }
        if (bytes.length() > 0) {
            unread.add(ByteBuffer.wrap(bytes.toArray()));
        }
        platform.run();
    }

    /** How many of the bytes that were fed the socket has had no room for yet. */
    public int heldBack() {
        return unread.stream().mapToInt(ByteBuffer::remaining).sum();
    }

    /** Makes it a peer that reads nothing, so that the socket fills up, or one that reads again. */
    public void setReading(boolean reading) {
        this.reading = reading;
        platform.run();
    }

    /** What the socket has written since the last call: each datagram, or each write to the stream. */
    public List<Bytes> takeWrites() {
        platform.run();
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

    Transport transport(String name) {
        Worker worker = platform.worker(name, new Duty() {
            @Override
            public boolean step() {
                return deliver() || read();
            }

            @Override
            public long idleNanos() {
                return INDEFINITELY;
            }
        });
        return new Transport() {
            @Override
            public int port() {
                return port;
            }

            @Override
            public void start() {
                worker.start();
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
        byte[] write = new byte[outgoing.remaining()];
        conduit.outflow().written(outgoing.get(write));
        writes.add(Bytes.of(write));
        return true;
    }
}
