package org.orrery.udp;

import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.ACTIVITY_LO;

import java.time.Duration;
import java.util.Optional;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.FlowControl;
import org.orrery.comms.link.Downlink;
import org.orrery.comms.link.LinkMode;
import org.orrery.comms.link.LinkSocket;
import org.orrery.comms.link.NetworkOutputs;
import org.orrery.comms.link.SocketLink;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.SocketSpec;
import org.orrery.component.TearDown;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;

/**
 * Carries frames to and from one ground over UDP, each in a datagram of its own.
 *
 * <p>A listener sends to whoever sent the latest datagram, unless it is given a peer. A dialler is up from the start.
 */
@Passive
public final class UdpLink {

    /**
     * Where the peer is.
     *
     * @param mode whether to listen for the peer, to dial it, or to do neither
     * @param host the address to listen on, or to dial
     * @param port the port to listen on, where 0 is any free one, or to dial
     * @param patience has no effect, since a frame ends with its datagram. It lets this take the settings of a TcpLink
     * @param peerHost the host of the peer-port
     * @param peerPort if not 0, a listener sends to this port, whoever it hears from
     * @param optional if it cannot listen, it warns and stays off, and the system runs without it. A simulation gives it no peer
     */
    record Settings(
            @Default("Listen") LinkMode mode,
            @Default("127.0.0.1") @MaxLength(253) String host,
            @Default("0") @U16 int port,
            @Default("250 ms") Duration patience,
            @Default("127.0.0.1") @MaxLength(253) String peerHost,
            @Default("0") @U16 int peerPort,
            @Default("false") boolean optional) {}

    interface Outputs extends NetworkOutputs {
        /** The link has its port. */
        @Override
        @Event(severity = ACTIVITY_LO, format = "Listening on UDP port {}")
        void listening(@U16 int port);
    }

    private final LinkSocket socket = new LinkSocket();
    private final Downlink downlink;
    private final SocketLink link;

    UdpLink(Outputs out, Settings settings, Context context) {
        downlink = new Downlink(socket, out.status());
        Optional<SocketSpec> spec = spec(settings).map(usual -> usual.withOptional(settings.optional()));
        link = new SocketLink(out, context, spec, socket, downlink);
    }

    @SetUp
    void setUp() {
        link.setUp();
    }

    @OnResume
    void resume() {
        link.resume();
    }

    @TearDown
    void tearDown() {
        link.tearDown();
    }

    /** Sends a frame as one datagram. Its status comes when there is room for the next. */
    @Input(type = ComSink.class, kind = SYNC)
    void send(Bytes data, int context) {
        downlink.send(data);
    }

    /** Stops or restarts receiving. UDP holds no peer back: what the operating system has no room for is lost. */
    @Input(type = FlowControl.class, kind = SYNC)
    void flow(boolean receiving) {
        socket.setReceiving(receiving);
    }

    @OnConnect("status")
    void repeatStatus() {
        downlink.repeatReadiness();
    }

    @OnConnect("listeners")
    void repeatState(int index) {
        link.repeatState(index);
    }

    @OnDrop("status")
    void statusRefused(ComStatus status) {
        // Nothing is lost: a receiver that has stopped is told again when it is back.
    }

    @OnDrop("listeners")
    void stateRefused(int index, boolean up) {
        // As for the status.
    }

    private static Optional<SocketSpec> spec(Settings settings) {
        Optional<SocketSpec> usual = LinkSocket.spec(
                SocketSpec.Protocol.UDP, settings.mode(), settings.host(), settings.port(), settings.patience());
        if (settings.peerPort() == 0) {
            return usual;
        }
        if (settings.mode() == LinkMode.DIAL) {
            throw new IllegalArgumentException(
                    "a link that dials sends to its port. Remove peer-port, or set mode to Listen");
        }
        var peer = new SocketSpec.Address(settings.peerHost(), settings.peerPort());
        return usual.map(spec -> new SocketSpec(spec.protocol(), spec.local(), Optional.of(peer), spec.patience()));
    }
}
