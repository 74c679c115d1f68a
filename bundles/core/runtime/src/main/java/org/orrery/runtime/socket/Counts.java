package org.orrery.runtime.socket;

import java.util.concurrent.atomic.AtomicLongArray;
import org.orrery.component.Socket;

/** The counts of one socket. Any thread may use them. */
public final class Counts {
    private final AtomicLongArray values = new AtomicLongArray(Socket.Count.values().length);

    public long get(Socket.Count count) {
        return values.get(count.ordinal());
    }

    public void add(Socket.Count count, long amount) {
        values.addAndGet(count.ordinal(), amount);
    }
}
