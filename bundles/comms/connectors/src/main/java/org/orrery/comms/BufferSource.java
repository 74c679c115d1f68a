package org.orrery.comms;

import org.orrery.component.Connector;

/** Lends pooled buffers. This is F Prime's {@code Fw.BufferGet}. */
@Connector
@FunctionalInterface
public interface BufferSource {
    /** The handle of a buffer of so many bytes, or 0 if none is free. */
    long allocate(int size);
}
