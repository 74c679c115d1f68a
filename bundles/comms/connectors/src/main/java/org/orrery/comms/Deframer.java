package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.packed.Bytes;

/**
 * Finds frames in what a link has received. The link keeps the bytes and offers them again until they are taken, so a
 * deframer need keep none. One thread calls it at a time.
 */
@Connector
@FunctionalInterface
public interface Deframer {
    /** A link can hold at least this many bytes that have not been taken. */
    int WINDOW_BYTES = 8192;

    /**
     * From {@link #take}: the next stage has no room, so the same bytes are to be offered again in a moment. Meanwhile a TCP peer
     * is held back, whatever {@link FlowControl} has been told.
     */
    int LATER = -1;

    /**
     * Takes one frame, or some bytes that are not one, from the start of those received.
     *
     * @param received never empty, and valid until this returns
     * @param overdue whether to give up on the rest of a frame that starts here: its first byte has waited as long as the
     *     link allows, or the datagram or connection has ended, or the window is full
     * @return how many bytes it took, or {@link #LATER}. 0 asks for more, and is not allowed when overdue
     */
    int take(Bytes received, boolean overdue);
}
