package org.orrery.itests.yamcs;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Stands between Yamcs and Orrery. Telemetry passes by itself, and a TC frame only when the test hands it on. */
final class Relay implements AutoCloseable {
    private static final int PATIENCE_MILLIS = (int) Jvm.PATIENCE.toMillis();
    private static final int HEADER_BYTES = 5;

    private final InetAddress loopback = InetAddress.getByName("127.0.0.1");
    private final ServerSocket listener = new ServerSocket(0, 1, loopback);
    private final ByteArrayOutputStream downlinked = new ByteArrayOutputStream();
    private Socket ground = new Socket();
    private Socket flight = new Socket();

    Relay() throws IOException {
        listener.setSoTimeout(PATIENCE_MILLIS);
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Waits for Yamcs to dial, and joins it to a system. */
    void connect(int flightPort) throws IOException {
        ground = listener.accept();
        ground.setSoTimeout(PATIENCE_MILLIS);
        flight = new Socket(loopback, flightPort);
        InputStream from = flight.getInputStream();
        OutputStream to = ground.getOutputStream();
        new Thread(() -> passDown(from, to), "relay").start();
    }

    void hangUp() throws IOException {
        ground.close();
        flight.close();
    }

    /** The next frame that Yamcs sends. */
    byte[] take() throws IOException {
        DataInputStream in = new DataInputStream(ground.getInputStream());
        byte[] header = new byte[HEADER_BYTES];
        in.readFully(header);
        byte[] frame = Arrays.copyOf(header, (ByteBuffer.wrap(header).getShort(2) & 0x3FF) + 1);
        in.readFully(frame, HEADER_BYTES, frame.length - HEADER_BYTES);
        return frame;
    }

    void handOnWhatHasCome() throws IOException {
        while (ground.getInputStream().available() > 0) {
            handOn(take());
        }
    }

    void handOn(byte[] frame) throws IOException {
        flight.getOutputStream().write(frame);
    }

    byte[] downlinked() {
        return downlinked.toByteArray();
    }

    @Override
    public void close() throws IOException {
        hangUp();
        listener.close();
    }

    private void passDown(InputStream from, OutputStream to) {
        byte[] bytes = new byte[8192];
        try {
            for (int length = from.read(bytes); length > 0; length = from.read(bytes)) {
                downlinked.write(bytes, 0, length);
                to.write(bytes, 0, length);
            }
        } catch (IOException ended) {
            // The test has hung up, or killed one end.
        }
    }
}
