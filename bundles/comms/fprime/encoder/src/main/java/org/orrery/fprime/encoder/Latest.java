package org.orrery.fprime.encoder;

import org.orrery.connector.TelemetrySink;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** A copy of one sample, since no connector may be called while the store shows it. */
final class Latest implements TelemetrySink {
    private final Packer value = new Packer(Buffers.MAX);
    private long time;

    @Override
    public void write(long sampleTime, int id, Bytes sample) {
        time = sampleTime;
        value.clear().raw(sample);
    }

    long time() {
        return time;
    }

    Bytes value() {
        return value.packed();
    }
}
