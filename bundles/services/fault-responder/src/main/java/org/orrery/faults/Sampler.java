package org.orrery.faults;

import org.orrery.component.ConnectorException;
import org.orrery.component.Outlet;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/** Copies the latest value of a channel out of the store. One thread at a time. */
final class Sampler implements TelemetrySink {
    private final Outlet<TelemetryReader> store;
    private final byte[] copy = new byte[Buffers.MAX];
    private final Bytes value = new Bytes();
    private long time;

    Sampler(Outlet<TelemetryReader> store) {
        this.store = store;
    }

    /** False if the channel has never been written, or the store is away. */
    boolean fetch(int id) {
        try {
            return store.isConnected() && store.get().read(id, this);
        } catch (ConnectorException stoppedMeanwhile) {
            return false;
        }
    }

    Bytes value() {
        return value;
    }

    long time() {
        return time;
    }

    /** The value's last eight bytes as a number, which for an unsigned integer is the integer. */
    long digest() {
        long digest = 0;
        for (int i = 0; i < value.length(); i++) {
            digest = digest << Byte.SIZE | value.u8(i);
        }
        return digest;
    }

    @Override
    public void write(long time, int id, Bytes written) {
        this.time = time;
        written.copyTo(copy, 0);
        value.wrap(copy, 0, written.length());
    }
}
