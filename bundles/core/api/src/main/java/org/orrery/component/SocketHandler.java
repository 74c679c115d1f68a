package org.orrery.component;

import org.orrery.packed.Bytes;

/**
 * Learns what happens at a {@link Socket}. One thread of the socket's calls it, as it would a sync input: without the
 * instance's lock. The calls start when the component is set up and the system is ready.
 */
public interface SocketHandler {
    /** From {@link #received}: nothing can be taken now, so the same bytes are to be offered again in a moment. */
    int LATER = -1;

    /** Why a connection ended. */
    enum Ending {
        /** The peer closed it. */
        CLOSED,
        /** It was reset or timed out, or the device has gone. */
        BROKEN,
        /** Another peer came to a listener, and the newest has the socket. */
        REPLACED
    }

    /** There is a peer: one has come, or was there before this component was. A device has its name as the host, and port 0. */
    void connected(SocketSpec.Address peer);

    /** The peer has gone. What it had sent is still offered, and is never joined to what the next one sends. */
    void disconnected(Ending ending);

    /**
     * Takes bytes from the start of those that have come. The rest are offered again. If it throws, all are discarded.
     *
     * @param bytes never empty, and valid until this returns
     * @param overdue whether there is no use in asking for more: the first byte has waited for {@link SocketSpec#patience},
     *     or the datagram or connection has ended, or the socket is full, which takes 32 KiB at least
     * @return how many it took, or {@link #LATER}. 0 asks for more, and is a fault when they are overdue
     */
    int received(Bytes bytes, boolean overdue);

    /** See {@link Socket#hasRoom}. */
    default void hasRoomAgain() {}

    /** A second has passed, which is the time to publish counts. */
    default void eachSecond() {}
}
