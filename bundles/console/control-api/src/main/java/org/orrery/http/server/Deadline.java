package org.orrery.http.server;

import java.io.IOException;
import java.time.Duration;

/**
 * The time that a request's thread may spend on its socket. When it has passed the thread is interrupted, which closes the
 * socket. It is set only around reads and writes, so nothing else that the thread does is ever interrupted.
 */
final class Deadline {

    /** Something that blocks on the socket. */
    @FunctionalInterface
    interface Transfer<T> {
        T run() throws IOException;
    }

    private final Thread thread = Thread.currentThread();
    private final Duration patience;
    private boolean set;
    private long nanos;

    Deadline(Duration patience) {
        this.patience = patience;
    }

    synchronized void set() {
        set = true;
        nanos = System.nanoTime() + patience.toNanos();
    }

    /** Only its own thread calls this. */
    synchronized void clear() {
        set = false;
        Thread.interrupted();
    }

    <T> T during(Transfer<T> transfer) throws IOException {
        set();
        try {
            return transfer.run();
        } finally {
            clear();
        }
    }

    synchronized void enforce(long nowNanos) {
        if (set && nowNanos - nanos >= 0) {
            thread.interrupt();
        }
    }
}
