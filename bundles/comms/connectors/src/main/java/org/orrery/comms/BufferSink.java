package org.orrery.comms;

import org.orrery.component.BufferSpace;
import org.orrery.component.Connector;

/**
 * Takes a pooled buffer, and with it the duty to pass it on or give it back, even if its handler throws. This is F Prime's
 * {@code Fw.BufferSend}.
 *
 * <p>A buffer whose send is refused goes back exactly once, by this rule:
 *
 * <ul>
 *   <li>An async <em>receiver</em> gives back whatever its drop handler is shown.
 *   <li>Every <em>sender</em> has a drop handler that calls {@link BufferSpace#release}, on its {@code deallocate} output too.
 *       That does nothing if the receiver's handler has run, and frees the buffer if the receiver has stopped or is unbound. A
 *       sender that would rather try again may keep a buffer that {@link BufferSpace#isLent is still lent}.
 * </ul>
 *
 * <p>A send on an output that was left open is not refused, so check that an optional one is connected.
 */
@Connector
@FunctionalInterface
public interface BufferSink {
    void buffer(long handle);
}
