package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** Takes events. */
@Connector
@FunctionalInterface
public interface EventSink {
    /**
     * Takes one event.
     *
     * @param parameters with strings whole, so they may exceed the assembly's event buffer. A downlink cuts them to fit
     *     with {@link org.orrery.value.StringCutter}
     */
    void event(@Time long time, @U16 int id, @MaxLength(Buffers.MAX) Bytes parameters);
}
