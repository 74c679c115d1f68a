package org.orrery.comms.link;

import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import org.orrery.comms.ComStatusSink;
import org.orrery.comms.Deframer;
import org.orrery.comms.LinkListener;
import org.orrery.component.Event;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.component.Telemetry;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/** What every {@link SocketLink} says. A component's {@code Outputs} extends this, and says where the peer is in its own way. */
public interface LinkOutputs {
    /** Says when the next frame may be sent. */
    @Output(optional = true)
    ComStatusSink status();

    /** Takes what is received. If it is left open, that is discarded. */
    @Output(optional = true)
    Outlet<Deframer> deframer();

    /** Those that want to know whether there is a peer. */
    @Output
    Outlets<LinkListener> listeners();

    /** The peer has gone. */
    @Event(severity = WARNING_LO, format = "Link down: {}", throttle = 5, throttleSeconds = 10)
    void linkDown(SocketHandler.Ending ending);

    /** The deframer gave an answer that is not allowed, and one byte was discarded. */
    @Event(
            severity = WARNING_HI,
            format = "The deframer may not take {} of {} bytes",
            throttle = 1,
            throttleSeconds = 10)
    void deframerBrokeContract(int taken, int offered);

    /** Whether there is a peer. */
    @Telemetry
    void up(boolean up);

    /** How many times a peer has come. */
    @Telemetry
    void connections(@U32 int count);

    /** How many frames the operating system has taken. */
    @Telemetry
    void framesSent(@U32 int count);

    /** How many frames found the link down, or were still to be written when it went down. */
    @Telemetry
    void framesDropped(@U32 int count);

    /** How much has been sent. */
    @Telemetry(unit = "B")
    void bytesSent(@U64 long count);

    /** How much has been received. */
    @Telemetry(unit = "B")
    void bytesReceived(@U64 long count);

    /** How much of what was received no deframer took. */
    @Telemetry(unit = "B")
    void bytesDiscarded(@U64 long count);

    /** Raises the event that says that the link is up. */
    void tellPeer(SocketSpec.Address peer);

    /** For a link that has a port: at set-up, and when it changes. */
    default void tellPort(int port, boolean listens) {}

    /** For an optional link that cannot listen. */
    default void tellOff(String cause) {}

    /** For a link that one peer can take from another. */
    default void tellReplaced(int count) {}
}
