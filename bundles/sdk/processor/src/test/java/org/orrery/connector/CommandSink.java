package org.orrery.connector;

import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;

/** Stands in for the standard connector type, whose module is built with the processor and so comes after it. */
@Connector
public interface CommandSink {
    void command(@U16 int source, @U16 int id, @MaxLength(Buffers.MAX) Bytes arguments);
}
