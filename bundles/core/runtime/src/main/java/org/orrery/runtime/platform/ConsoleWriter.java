package org.orrery.runtime.platform;

import java.io.PrintStream;
import java.lang.management.ThreadMXBean;

/**
 * Prints on a thread of its own. A terminal that is scroll-locked, or a pipe that nobody reads, then costs console output
 * and holds up nothing else.
 */
final class ConsoleWriter implements BufferedLog.Sink, Duty {
    private static final int BACKLOG_BYTES = 64 * 1024;
    private static final long CLOSE_NANOS = 50_000_000;

    private final PrintStream console;
    private final Worker worker;
    private final byte[] backlog = new byte[BACKLOG_BYTES];
    private final byte[] printing = new byte[BACKLOG_BYTES];
    private int length;
    private long droppedBytes;
    private boolean started;
    private volatile boolean busy;

    ConsoleWriter(PrintStream console, ThreadMXBean threads) {
        this.console = console;
        worker = new ThreadWorker("console", this, threads);
    }

    @Override
    public synchronized void write(byte[] bytes, int count) {
        if (droppedBytes > 0 || count > backlog.length - length) {
            droppedBytes += count;
            return;
        }
        System.arraycopy(bytes, 0, backlog, length, count);
        length += count;
        if (!started) {
            started = true;
            worker.start();
        }
        worker.wake();
    }

    @Override
    public boolean step() {
        int count;
        long dropped;
        synchronized (this) {
            count = length;
            dropped = droppedBytes;
            System.arraycopy(backlog, 0, printing, 0, count);
            length = 0;
            droppedBytes = 0;
            busy = count > 0;
        }
        if (count > 0) {
            console.write(printing, 0, count);
            if (dropped > 0) {
                console.println("(" + dropped + " bytes of output were left out while nobody was reading)");
            }
            console.flush();
        }
        return count > 0;
    }

    @Override
    public synchronized long idleNanos() {
        return length > 0 ? 0 : INDEFINITELY;
    }

    /** Gives the last lines a moment to be printed. */
    void close(Platform platform) {
        platform.await(() -> idleNanos() > 0 && !busy, CLOSE_NANOS);
        worker.stop(CLOSE_NANOS);
    }
}
