package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U32;

/** Takes a packet or a frame by copy. This is F Prime's {@code Fw.Com}. */
@Connector
@FunctionalInterface
public interface ComSink {
    /** The longest packet or frame. */
    int MAX_BYTES = 2048;

    /**
     * Takes the bytes, which are valid until it returns.
     *
     * @param context for the two ends to agree on. The standard components send 0
     */
    void com(@MaxLength(MAX_BYTES) Bytes data, @U32 int context);
}
