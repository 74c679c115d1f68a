package org.orrery.runtime.socket;

/** Moves the bytes of one {@link Conduit} to and from its peers. One that listens holds its port from its construction. */
public interface Transport {
    /** The port that it listens on, or else the one that it dials. */
    int port();

    /** Starts to accept or dial. */
    void start();

    /** Ends the connection and frees the port, and waits so long at most for its threads. */
    void close(long timeoutNanos);
}
