package org.orrery.runtime.socket;

import java.util.function.Consumer;
import org.orrery.component.SocketSpec;

/**
 * All that a socket's transport and its instance share.
 *
 * @param obstacles takes the reason why a device cannot be opened, for the operator
 */
public record Conduit(Inflow inflow, Outflow outflow, Counts counts, Consumer<String> obstacles) {

    /** {@code wake} is run whenever there is news for the instance. It must not block. */
    public static Conduit of(SocketSpec spec, Runnable wake, Consumer<String> obstacles) {
        boolean datagrams = spec.protocol() == SocketSpec.Protocol.UDP;
        // An urgent message cannot go past what waits here, so on a slow device little may.
        int backlogBytes =
                spec.device().map(device -> device.bytesPerSecond() / 10).orElse(Outflow.CAPACITY);
        Counts counts = new Counts();
        return new Conduit(
                new Inflow(datagrams, counts, wake),
                new Outflow(datagrams, backlogBytes, counts, wake),
                counts,
                obstacles);
    }
}
