package org.orrery.component;

import java.time.Duration;
import java.util.Optional;

/**
 * Which socket to open.
 *
 * @param local where to listen. The newest peer has the socket; over UDP that is the sender of the latest datagram
 * @param remote whom to dial, which is tried each second until it works. A UDP socket may have both: it then takes
 *     datagrams from anyone, and sends to this address only
 * @param device what to open in place of an address, which is tried each second until it works
 * @param patience how long received bytes may wait for more before they are overdue
 * @param optional whether the system is complete without a peer here. A simulation then connects none until it is told to
 */
public record SocketSpec(
        Protocol protocol,
        Optional<Address> local,
        Optional<Address> remote,
        Optional<Device> device,
        Duration patience,
        boolean optional) {
    private static final Duration MAX_PATIENCE = Duration.ofDays(1);

    /** How the bytes travel. */
    public enum Protocol {
        TCP,
        UDP,
        /** As a stream, through a {@link Device}. */
        DEVICE
    }

    /** A host's name or number, and a port. To listen on port 0 is to take any free one. */
    public record Address(String host, int port) {
        public Address {
            if (host.isBlank()) {
                throw new IllegalArgumentException("the host is empty");
            }
            if (port < 0 || port > 0xFFFF) {
                throw new IllegalArgumentException("there is no port " + port);
            }
        }

        @Override
        public String toString() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    public SocketSpec {
        boolean hasAddress = local.isPresent() || remote.isPresent();
        if (protocol == Protocol.DEVICE ? device.isEmpty() || hasAddress : device.isPresent()) {
            throw new IllegalArgumentException(
                    "a socket is on a device or on the network. For a device, use SocketSpec.on");
        }
        if (!hasAddress && device.isEmpty()) {
            throw new IllegalArgumentException("a socket needs an address to listen on or to dial");
        }
        if (protocol == Protocol.TCP && local.isPresent() && remote.isPresent()) {
            throw new IllegalArgumentException("a TCP socket listens or dials, and cannot do both");
        }
        if (remote.isPresent() && remote.get().port() == 0) {
            throw new IllegalArgumentException("port 0 cannot be dialled");
        }
        if (patience.isNegative() || patience.isZero() || patience.compareTo(MAX_PATIENCE) > 0) {
            throw new IllegalArgumentException("patience must be above 0, and a day at most");
        }
    }

    /** A socket on the network. */
    public SocketSpec(Protocol protocol, Optional<Address> local, Optional<Address> remote, Duration patience) {
        this(protocol, local, remote, Optional.empty(), patience, false);
    }

    public static SocketSpec listen(Protocol protocol, Address local, Duration patience) {
        return new SocketSpec(protocol, Optional.of(local), Optional.empty(), patience);
    }

    public static SocketSpec dial(Protocol protocol, Address remote, Duration patience) {
        return new SocketSpec(protocol, Optional.empty(), Optional.of(remote), patience);
    }

    /** A socket whose peer is a device, such as a serial line. It is connected while the device is open. */
    public static SocketSpec on(Device device, Duration patience) {
        return new SocketSpec(
                Protocol.DEVICE, Optional.empty(), Optional.empty(), Optional.of(device), patience, false);
    }

    /** The same socket, as one that is {@link #optional} or not. */
    public SocketSpec withOptional(boolean isOptional) {
        return new SocketSpec(protocol, local, remote, device, patience, isOptional);
    }
}
