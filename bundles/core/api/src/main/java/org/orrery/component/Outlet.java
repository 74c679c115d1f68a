package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/**
 * One output connector.
 *
 * <p>A send on an output that the assembly left open does nothing. A send is <em>refused</em> when the receiver's queue
 * is full or the receiver has gone: it is counted, and the {@link OnDrop} handlers run. A get that nobody can answer
 * throws {@link ConnectorException}.
 */
@ProviderType
public interface Outlet<T> {
    /** Whether a receiver is bound now. */
    boolean isConnected();

    /** The connector, on which a full queue refuses the message. */
    T get();

    /**
     * The connector, on which a full queue makes the sender wait for room. The message is still refused if the receiver stops,
     * if this very thread is one that empties its queue, or if no message at all leaves that queue for ten seconds.
     */
    T waiting();

    /**
     * For a get whose receiver is on another node: how old the value is that a call would be served now, or {@link Long#MAX_VALUE} if
     * there is none. Otherwise 0.
     */
    default long ageNanos() {
        return 0;
    }
}
