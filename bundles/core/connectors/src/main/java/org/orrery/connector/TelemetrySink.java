package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** Takes the values of telemetry channels. */
@Connector
@FunctionalInterface
public interface TelemetrySink {
    void write(@Time long time, @U16 int id, @MaxLength(Buffers.MAX) Bytes value);
}
