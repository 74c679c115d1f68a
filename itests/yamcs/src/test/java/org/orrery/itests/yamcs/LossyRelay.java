package org.orrery.itests.yamcs;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes bare packets between Yamcs and Orrery. When told to, it drops every tenth of those with a PDU, in each direction. */
final class LossyRelay implements AutoCloseable {
    private static final int HEADER_BYTES = 6;

    final Direction up = new Direction(2045);
    final Direction down = new Direction(5);

    private final InetAddress loopback = InetAddress.getByName("127.0.0.1");
    private final ServerSocket listener = new ServerSocket(0, 1, loopback);

    LossyRelay(int flightPort) throws IOException {
        new Thread(() -> serve(flightPort), "relay up").start();
    }

    int port() {
        return listener.getLocalPort();
    }

    /** The first PDU in each direction is the first to be dropped. */
    void startLosing() {
        up.pdus.set(0);
        down.pdus.set(0);
    }

    /** The connections end with the two programs. */
    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(int flightPort) {
        try (Socket ground = listener.accept();
                Socket flight = new Socket(loopback, flightPort)) {
            ground.setTcpNoDelay(true);
            flight.setTcpNoDelay(true);
            new Thread(() -> down.pass(flight, ground), "relay down").start();
            up.pass(ground, flight);
        } catch (IOException ended) {
            // The test is over.
        }
    }

    static final class Direction {
        private final int apid;

        /** How many have come since it began to lose them, or -1 while it loses none. */
        private final AtomicInteger pdus = new AtomicInteger(-1);

        Direction(int apid) {
            this.apid = apid;
        }

        /** Since it last began to lose them. */
        int dropped() {
            return (pdus.get() + 9) / 10;
        }

        private void pass(Socket from, Socket to) {
            try {
                DataInputStream in = new DataInputStream(from.getInputStream());
                while (true) {
                    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
                    in.readFully(header.array());
                    byte[] packet = Arrays.copyOf(header.array(), HEADER_BYTES + header.getChar(4) + 1);
                    in.readFully(packet, HEADER_BYTES, packet.length - HEADER_BYTES);
                    if ((header.getChar(0) & 0x7FF) != apid || pdus.getAndUpdate(n -> n < 0 ? n : n + 1) % 10 != 0) {
                        to.getOutputStream().write(packet);
                    }
                }
            } catch (IOException ended) {
                // One end has been stopped.
            }
        }
    }
}
