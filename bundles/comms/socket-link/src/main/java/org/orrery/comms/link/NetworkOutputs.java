package org.orrery.comms.link;

import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;

import org.orrery.component.Event;
import org.orrery.component.SocketSpec;
import org.orrery.component.Telemetry;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/** What a link says whose peers have hosts and ports. */
public interface NetworkOutputs extends LinkOutputs {
    /** The link has its port. */
    @Event(severity = ACTIVITY_LO, format = "Listening on port {}")
    void listening(@U16 int port);

    /** There is a peer to send to. */
    @Event(severity = ACTIVITY_HI, format = "Link up, to port {} of {}", throttle = 5, throttleSeconds = 10)
    void linkUp(@U16 int port, @MaxLength(45) String host);

    /** A peer came while the link had another, which it serves no more. If this repeats, two grounds are using one link. */
    @Event(
            severity = WARNING_HI,
            format = "A new peer has taken the link from another ({} so far)",
            throttle = 5,
            throttleSeconds = 10)
    void peerReplaced(@U32 int count);

    /** An optional link has no socket, and the system runs without it. */
    @Event(severity = WARNING_HI, format = "This link stays off, as it {}. Free that port and restart, or set another")
    void cannotListen(@MaxLength(200) String cause);

    /** The port that it listens on or dials. */
    @Telemetry
    void port(@U16 int port);

    @Override
    default void tellPeer(SocketSpec.Address peer) {
        linkUp(peer.port(), peer.host());
    }

    @Override
    default void tellPort(int port, boolean listens) {
        if (listens) {
            listening(port);
        }
        port(port);
    }

    @Override
    default void tellOff(String cause) {
        cannotListen(cause);
    }

    @Override
    default void tellReplaced(int count) {
        peerReplaced(count);
    }
}
