package org.orrery.comms;

import org.orrery.component.Connector;

/**
 * Takes a pooled buffer, and with it the duty to pass it on or give it back. If the send is refused, that duty stays with
 * the sender, unless the receiver's drop handler has given the buffer back. This is F Prime's {@code Fw.BufferSend}.
 */
@Connector
@FunctionalInterface
public interface BufferSink {
    void buffer(long handle);
}
