package org.orrery.control.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * One connection of the control channel, which carries one request and its reply.
 *
 * <p>Each end first sends the letters {@code ORRERY} and a byte with its {@link #VERSION}. All that follows is frames: a
 * byte for the {@link Frame} kind, a big-endian 16-bit length, and that many bytes. Text is UTF-8.
 *
 * <p>One thread reads and writes. Any thread may call {@link #blockedSince} and {@link #close}.
 */
public final class Link implements Closeable {
    public static final int VERSION = 1;
    public static final int MAX_PAYLOAD = 0xFFFF;
    /** What {@link #blockedSince} gives while no read or write is under way. */
    public static final long NOT_BLOCKED = Long.MIN_VALUE;

    private static final byte[] MAGIC = "ORRERY".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_SIZE = 3;

    private final SocketChannel channel;
    private volatile long blockedSince = NOT_BLOCKED;
    private int payloadLength;

    public Link(SocketChannel channel) {
        this.channel = channel;
    }

    /** Sends this end's greeting, reads the other's, and gives the version that it names. */
    public int greet() throws IOException {
        write(ByteBuffer.allocate(MAGIC.length + 1).put(MAGIC).put((byte) VERSION));
        byte[] greeting = read(MAGIC.length + 1);
        if (!Arrays.equals(greeting, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new ProtocolException("the other end is not Orrery");
        }
        return Byte.toUnsignedInt(greeting[MAGIC.length]);
    }

    /** Sends a frame of at most {@link #MAX_PAYLOAD} bytes. */
    public void send(Frame kind, byte... payload) throws IOException {
        Objects.checkIndex(payload.length, MAX_PAYLOAD + 1);
        write(ByteBuffer.allocate(HEADER_SIZE + payload.length)
                .put((byte) kind.ordinal())
                .putShort((short) payload.length)
                .put(payload));
    }

    /** Reads the header of the next frame. The caller then reads its {@link #payload}. */
    public Frame next() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(read(HEADER_SIZE));
        int code = Byte.toUnsignedInt(header.get());
        if (code >= Frame.values().length) {
            throw new ProtocolException("no kind of frame has the code " + code);
        }
        payloadLength = Short.toUnsignedInt(header.getShort());
        return Frame.values()[code];
    }

    public byte[] payload() throws IOException {
        return read(payloadLength);
    }

    /** The {@link System#nanoTime} at which the read or write that is under way began, or {@link #NOT_BLOCKED}. */
    public long blockedSince() {
        return blockedSince;
    }

    /** Ends the connection, and makes a read or write that is under way fail. */
    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is released all the same, and nothing is waiting to be written.
        }
    }

    private byte[] read(int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        blockedSince = System.nanoTime();
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) {
                    throw new EOFException("the other end closed the connection");
                }
            }
        } finally {
            blockedSince = NOT_BLOCKED;
        }
        return buffer.array();
    }

    private void write(ByteBuffer buffer) throws IOException {
        buffer.flip();
        blockedSince = System.nanoTime();
        try {
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        } finally {
            blockedSince = NOT_BLOCKED;
        }
    }
}
