package org.orrery.runtime.socket;

import java.nio.ByteBuffer;
import org.orrery.component.Socket.Count;
import org.orrery.packed.Bytes;

/**
 * The bytes that have come and have not been taken, all of one connection or one datagram.
 *
 * <p>One thread puts, and one takes. Only the taker moves bytes, so it can read its view without the lock.
 */
public final class Inflow {
    /** Holds the longest datagram. */
    public static final int CAPACITY = 1 << 16;

    private final byte[] window = new byte[CAPACITY];
    private final boolean datagrams;
    private final Counts counts;
    private final Runnable wake;
    private int start;
    private int end;
    private boolean sealed;

    Inflow(boolean datagrams, Counts counts, Runnable wake) {
        this.datagrams = datagrams;
        this.counts = counts;
        this.wake = wake;
    }

    /** Puts as many of the bytes as there is room for, and says whether that was any. */
    public synchronized boolean offer(ByteBuffer bytes) {
        int length = sealed ? 0 : Math.min(bytes.remaining(), CAPACITY - end);
        if (length == 0) {
            return false;
        }
        bytes.get(window, end, length);
        end += length;
        sealed = datagrams;
        counts.add(Count.BYTES_RECEIVED, length);
        wake.run();
        return true;
    }

    /** Puts all of the bytes, waiting for room. */
    synchronized void put(ByteBuffer bytes) throws InterruptedException {
        while (bytes.hasRemaining()) {
            if (!offer(bytes)) {
                wait();
            }
        }
    }

    /** Says that the connection has ended. Nothing more is put until all that is here has been taken. */
    public synchronized void seal() {
        sealed = start < end;
        wake.run();
    }

    /** Points {@code view} at the bytes, and says whether they are all that there can be until some are taken. */
    public synchronized boolean view(Bytes view) {
        view.wrap(window, start, end - start);
        return sealed || end == CAPACITY;
    }

    public synchronized void take(int length) {
        start += length;
        if (start == end || start >= CAPACITY / 2) {
            System.arraycopy(window, start, window, 0, end - start);
            end -= start;
            start = 0;
            sealed &= end > 0;
            notifyAll();
        }
    }
}
