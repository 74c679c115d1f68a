package org.orrery.component;

import java.io.IOException;
import java.nio.channels.ByteChannel;

/**
 * Hardware that carries a stream of bytes, such as {@code org.orrery.serial.SerialLine}. A component only names one, with
 * {@link SocketSpec#on}. The runtime opens it, on threads of its own, and a test bench never does.
 *
 * <p>A device is a value, best a record. It stays open across a swap if the new component names an equal one, so its class
 * belongs in a bundle that has no component.
 */
public interface Device {
    /** What messages call it. */
    String name();

    /** How fast it sends. A socket says that it has no room when more is waiting than can be sent in a tenth of a second. */
    int bytesPerSecond();

    /**
     * For the runtime: opens the device.
     *
     * <p>One thread reads the channel and another writes it, each with a buffer that has an array, and both may block. A third
     * closes it, which must end any read or write. When the device has gone, they throw.
     *
     * @throws IOException whose message tells an operator the cause and the cure. It is reported unless the last attempt had
     *     the same one
     */
    ByteChannel open() throws IOException;
}
