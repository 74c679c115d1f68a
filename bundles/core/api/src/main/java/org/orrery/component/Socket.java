package org.orrery.component;

import org.orrery.packed.Bytes;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An instance's socket, over TCP, UDP or a {@link Device}, which has one peer at a time. See {@link Context#socket}.
 *
 * <p>Any thread may call it. Nothing here waits for the peer, or allocates.
 */
@ProviderType
public interface Socket {
    /** The longest message that can be sent. */
    int MAX_MESSAGE_BYTES = 8192;

    /** What a socket counts, from the start of the system. */
    enum Count {
        CONNECTIONS,
        /** Peers whose place a newer one took. */
        PEERS_REPLACED,
        /** Messages that the operating system has taken whole. */
        MESSAGES_SENT,
        /** Messages that were refused, or were still to be written when their connection ended. */
        MESSAGES_DROPPED,
        BYTES_SENT,
        BYTES_RECEIVED,
        /** Bytes that came and were never taken: the handler failed on them, or their peer or socket was replaced. */
        BYTES_DISCARDED
    }

    /** The port that it listens on, or else the one that it dials. On a device it is 0. */
    int port();

    /**
     * Copies a message, to be written as soon as those before it have been. Over UDP it is one datagram. No part of it ever
     * goes to a later peer.
     *
     * @return false, with nothing sent, if it does not fit or the handler has not been told of a peer
     */
    boolean send(Bytes message);

    /**
     * Whether so little is waiting that another message should be sent. One of any length then fits. Once this is false,
     * {@link SocketHandler#hasRoomAgain} or the end of the connection follows.
     */
    boolean hasRoom();

    /**
     * Stops or restarts the calls of {@link SocketHandler#received}, from the next one on. Meanwhile a TCP peer is held
     * back, and no byte becomes overdue.
     */
    void setReceiving(boolean receiving);

    long count(Count count);
}
