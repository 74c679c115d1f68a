package org.orrery.launch;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The far end of an instance's socket or device in a {@link Simulation}. At first it is connected, reads all that it is sent,
 * and says nothing. The system learns of each action when it next runs.
 */
@ProviderType
public interface SimulatedLink {

    boolean isConnected();

    /** Closes the connection, or unplugs the device. */
    void drop();

    /** Connects, in the place of any earlier connection. */
    void connect();

    /** Makes it a peer that stays connected and reads nothing, or one that reads again. */
    void setReading(boolean reading);

    /** Sends bytes to the system. Over UDP they are one datagram. */
    void send(byte[] bytes);

    /** What the system has sent since the last call. Nothing is kept before the first. */
    byte[] take();
}
