package org.orrery.runtime.socket;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Socket;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketHandler.Ending;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;

/**
 * A socket's connection, and the messages that wait to be written to it. They share a lock, so that no message outlives the
 * connection that it was meant for. Any thread may send, and one writes.
 */
public final class Outflow {
    /** The most that {@link #poll} gives at once. */
    public static final int CAPACITY = 1 << 15;

    /** One peer's time at the socket. Two are the same only if they are one object. */
    public static final class Connection {
        private final SocketSpec.Address peer;
        private volatile @Nullable Ending ending;

        private Connection(SocketSpec.Address peer) {
            this.peer = peer;
        }

        public SocketSpec.Address peer() {
            return peer;
        }

        /** Why it ended, once it has. */
        public @Nullable Ending ending() {
            return ending;
        }
    }

    /** Each message after its 16-bit length. */
    private final ByteBuffer messages = ByteBuffer.allocate(CAPACITY);

    private final boolean datagrams;
    private final int backlogBytes;
    private final Counts counts;
    private final Runnable wake;
    private volatile @Nullable Connection connection;
    private volatile boolean roomIsNews;
    private int start;
    private int end;
    private int waiting;
    private int inHand;

    /** With more than {@code backlogBytes} waiting, or half of its capacity, it says that it has no room. */
    Outflow(boolean datagrams, int backlogBytes, Counts counts, Runnable wake) {
        this.backlogBytes = Math.max(0, Math.min(backlogBytes, CAPACITY / 2));
        this.datagrams = datagrams;
        this.counts = counts;
        this.wake = wake;
    }

    public @Nullable Connection connection() {
        return connection;
    }

    /** Begins a connection, in the place of any other. */
    public synchronized Connection connect(SocketSpec.Address peer) {
        disconnect(connection, Ending.REPLACED);
        Connection fresh = new Connection(peer);
        connection = fresh;
        counts.add(Count.CONNECTIONS, 1);
        wake.run();
        return fresh;
    }

    /** Ends a connection and drops its messages, unless it has ended already. */
    public synchronized void disconnect(@Nullable Connection ended, Ending ending) {
        if (ended != null && ended == connection) {
            ended.ending = ending;
            connection = null;
            counts.add(Count.PEERS_REPLACED, ending == Ending.REPLACED ? 1 : 0);
            counts.add(Count.MESSAGES_DROPPED, waiting);
            waiting = 0;
            start = 0;
            end = 0;
            notifyAll();
            wake.run();
        }
    }

    /** See {@link Socket#send}. */
    public synchronized boolean send(@Nullable Connection to, Bytes message) {
        int length = message.length();
        if (to == null
                || to != connection
                || length > Socket.MAX_MESSAGE_BYTES
                || end + Short.BYTES + length > CAPACITY) {
            counts.add(Count.MESSAGES_DROPPED, 1);
            return false;
        }
        messages.putShort(end, (short) length);
        message.copyTo(messages.array(), end + Short.BYTES);
        end += Short.BYTES + length;
        if (waiting++ == 0) {
            notifyAll();
        }
        return true;
    }

    public synchronized boolean hasRoom() {
        return end <= backlogBytes;
    }

    /** Whether room has come back since {@link #forgetRoomNews}. */
    public boolean isRoomNews() {
        return roomIsNews;
    }

    public void forgetRoomNews() {
        roomIsNews = false;
    }

    /** Whether every message has been written or dropped. */
    public synchronized boolean isEmpty() {
        return waiting == 0 && inHand == 0;
    }

    /**
     * Fills a buffer for one write: with a datagram, or with all that waits for a stream. {@link #written} has to follow.
     *
     * @return false if nothing waits
     */
    public synchronized boolean poll(ByteBuffer into) {
        if (waiting == 0) {
            return false;
        }
        into.clear();
        inHand = datagrams ? 1 : waiting;
        waiting -= inHand;
        for (int i = 0; i < inHand; i++) {
            int length = messages.getShort(start);
            into.put(messages.array(), start + Short.BYTES, length);
            start += Short.BYTES + length;
        }
        into.flip();
        if (waiting == 0) {
            boolean wasShort = !hasRoom();
            start = 0;
            end = 0;
            if (wasShort) {
                roomIsNews = true;
                wake.run();
            }
        }
        return true;
    }

    /** As {@link #poll}, but it waits. It gives the connection that the bytes are for. */
    synchronized Connection take(ByteBuffer into) throws InterruptedException {
        while (!poll(into)) {
            wait();
        }
        return requireNonNull(connection);
    }

    /** Waits for messages, and writes them to a stream through a buffer. */
    void writeNext(WritableByteChannel stream, ByteBuffer buffer) throws IOException, InterruptedException {
        take(buffer);
        try {
            while (buffer.hasRemaining()) {
                stream.write(buffer);
            }
        } finally {
            written(buffer);
        }
    }

    /** Counts the messages of the last {@link #poll}: as sent if all of their buffer was written, or else as dropped. */
    public synchronized void written(ByteBuffer buffer) {
        counts.add(Count.BYTES_SENT, buffer.position());
        counts.add(buffer.hasRemaining() ? Count.MESSAGES_DROPPED : Count.MESSAGES_SENT, inHand);
        inHand = 0;
    }
}
