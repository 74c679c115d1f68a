package org.orrery.runtime.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.orrery.component.SocketSpec;

/** Converts between the API's addresses and the JDK's. */
final class Addresses {
    private Addresses() {}

    /** This may wait for a name server. */
    static InetSocketAddress resolve(SocketSpec.Address address) throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByName(address.host()), address.port());
    }

    static SocketSpec.Address of(InetSocketAddress address) {
        return new SocketSpec.Address(address.getAddress().getHostAddress(), address.getPort());
    }
}
