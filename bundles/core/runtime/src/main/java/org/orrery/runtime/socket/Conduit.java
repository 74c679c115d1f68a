package org.orrery.runtime.socket;

import org.orrery.component.SocketSpec;

/** All that a socket's transport and its instance share. */
public record Conduit(Inflow inflow, Outflow outflow, Counts counts) {

    /** {@code wake} is run whenever there is news for the instance. It must not block. */
    public static Conduit of(SocketSpec.Protocol protocol, Runnable wake) {
        boolean datagrams = protocol == SocketSpec.Protocol.UDP;
        Counts counts = new Counts();
        return new Conduit(new Inflow(datagrams, counts, wake), new Outflow(datagrams, counts, wake), counts);
    }
}
