package org.orrery.runtime.socket;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketHandler.Ending;

/** One TCP connection, with a thread that reads it and one that writes it. */
final class TcpConnection {
    /** Small, so that what a slow peer has not read waits where urgent messages can still go past it. */
    private static final int SYSTEM_SEND_BYTES = 1 << 16;

    /** Fixed for the same reason. Left to itself it grows to megabytes, and a command would wait behind them all. */
    private static final int SYSTEM_RECEIVE_BYTES = 1 << 16;

    private static final long LOOK_MILLIS = 50;
    private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final SocketChannel channel;
    private final boolean dialled;
    private final Conduit conduit;
    private final Outflow.Connection connection;
    private final Crew crew = new Crew();
    private final CountDownLatch down = new CountDownLatch(1);
    private final CountDownLatch allRead = new CountDownLatch(1);
    private volatile boolean putting;
    private volatile boolean closing;

    /** The buffers are its own until it is closed. */
    TcpConnection(
            String name,
            SocketChannel channel,
            boolean dialled,
            Conduit conduit,
            ByteBuffer incoming,
            ByteBuffer outgoing)
            throws IOException {
        this.channel = channel;
        this.dialled = dialled;
        this.conduit = conduit;
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        channel.setOption(StandardSocketOptions.SO_SNDBUF, SYSTEM_SEND_BYTES);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, SYSTEM_RECEIVE_BYTES);
        connection = conduit.outflow().connect(Addresses.of((InetSocketAddress) channel.getRemoteAddress()));
        crew.start(name + "-read", () -> read(incoming));
        crew.start(name + "-write", () -> write(outgoing));
    }

    void awaitDown() throws InterruptedException {
        down.await();
    }

    /** Waits until what the peer has sent has been read. One that never stops, or is never read, gets a few seconds. */
    void drain() throws InterruptedException {
        long start = System.nanoTime();
        boolean unread = true;
        while (unread && System.nanoTime() - start < DRAIN_NANOS) {
            boolean wasUnread = putting || available() > 0;
            unread = !allRead.await(LOOK_MILLIS, TimeUnit.MILLISECONDS) && (wasUnread || putting || available() > 0);
        }
    }

    /** Returns when its threads have ended, which is at once: they wait for nothing that an interrupt does not end. */
    void close(Ending ending) {
        closing = true;
        conduit.outflow().disconnect(connection, ending);
        discard(available());
        Crew.close(channel);
        crew.dismiss(Long.MAX_VALUE);
    }

    private void read(ByteBuffer buffer) throws InterruptedException {
        Ending ending = Ending.BROKEN;
        try {
            while (channel.read(buffer.clear()) >= 0) {
                put(buffer.flip());
            }
            ending = Ending.CLOSED;
            if (dialled) {
                // The peer closed first, so an orderly close would hold its port for a minute. A reset frees it, and
                // all
                // that the peer sent has been read.
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException broken) {
            // The ending says so.
        } finally {
            conduit.inflow().seal();
            end(ending);
            Crew.close(channel);
            allRead.countDown();
        }
    }

    private void put(ByteBuffer buffer) throws InterruptedException {
        putting = true;
        try {
            conduit.inflow().put(buffer);
        } finally {
            putting = false;
            discard(buffer.remaining());
        }
    }

    /** A failure leaves the channel open, since the peer's last bytes may still be unread. */
    private void write(ByteBuffer buffer) throws InterruptedException {
        try {
            while (!closing) {
                conduit.outflow().writeNext(channel, buffer);
            }
        } catch (IOException broken) {
            end(Ending.BROKEN);
        }
    }

    private void end(Ending ending) {
        conduit.outflow().disconnect(connection, ending);
        down.countDown();
    }

    private void discard(int bytes) {
        if (bytes > 0) {
            conduit.counts().add(Count.BYTES_RECEIVED, bytes);
            conduit.counts().add(Count.BYTES_DISCARDED, bytes);
        }
    }

    private int available() {
        try {
            return channel.socket().getInputStream().available();
        } catch (IOException closed) {
            return 0;
        }
    }
}
