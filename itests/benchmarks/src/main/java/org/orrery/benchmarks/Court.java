package org.orrery.benchmarks;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** Two ends that pass messages of 12 bytes to each other. */
interface Court extends AutoCloseable {

    /** Sends so many one way, as fast as they are taken, and returns when the last has been handled. */
    void stream(int messages) throws Throwable;

    /** Has one go there and back so many times, and returns when it has. */
    void rally(int roundTrips) throws Throwable;

    @Override
    void close() throws IOException;

    /** Leaves the processors to the two ends. */
    static void awaitScore(LongSupplier score, long wanted) {
        while (score.getAsLong() < wanted) {
            LockSupport.parkNanos(500_000);
        }
    }

    static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
