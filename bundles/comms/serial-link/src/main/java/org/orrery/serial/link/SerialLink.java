package org.orrery.serial.link;

import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.ACTIVITY_HI;

import java.time.Duration;
import java.util.Optional;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.FlowControl;
import org.orrery.comms.link.Downlink;
import org.orrery.comms.link.LinkOutputs;
import org.orrery.comms.link.LinkSocket;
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
import org.orrery.packed.Range;
import org.orrery.serial.SerialLine;

/**
 * Carries frames to and from one ground over a serial line.
 *
 * <p>It is up while the port is open. A port that cannot be opened is tried again each second.
 */
@Passive
public final class SerialLink {

    /**
     * The port, and how the line runs.
     *
     * @param device a path such as /dev/ttyUSB0, or on Windows a name such as COM3
     * @param baud the bits in a second
     * @param dataBits the bits in a character. Binary frames, such as those of CCSDS and F Prime, need 8
     * @param parity the check bit of each character
     * @param stopBits the bits after each character
     * @param flowControl how each end holds the other back. Binary frames cannot have Xon_Xoff
     * @param patience how long the start of a frame waits for the rest, beyond what the line takes for 1 KiB
     */
    record Settings(
            @MaxLength(200) String device,

            @Default("115200") @Range(min = 50, max = 20_000_000)
            int baud,

            @Default("8") @Range(min = 5, max = 8) int dataBits,
            @Default("None") SerialLine.Parity parity,
            @Default("1") @Range(min = 1, max = 2) int stopBits,
            @Default("None") SerialLine.Flow flowControl,
            @Default("250 ms") Duration patience) {}

    interface Outputs extends LinkOutputs {
        /** The port is open. Nothing shows whether a ground is at the other end. */
        @Event(severity = ACTIVITY_HI, format = "Link up, on {}", throttle = 5, throttleSeconds = 10)
        void linkUp(@MaxLength(200) String device);

        @Override
        default void tellPeer(SocketSpec.Address peer) {
            linkUp(peer.host());
        }
    }

    /** The longest TC frame, which a slow line must have the time to bring. */
    private static final int FRAME_BYTES = 1024;

    private final LinkSocket socket = new LinkSocket();
    private final Downlink downlink;
    private final SocketLink link;

    SerialLink(Outputs out, Settings settings, Context context) {
        downlink = new Downlink(socket, out.status());
        link = new SocketLink(out, context, Optional.of(spec(settings)), socket, downlink);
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

    /** Sends a frame. Its status comes when the line has little more to send. */
    @Input(type = ComSink.class, kind = SYNC)
    void send(Bytes data, int context) {
        downlink.send(data);
    }

    /** Stops or restarts receiving. Only flow control holds the peer back: without it, what finds no room is lost. */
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

    private static SocketSpec spec(Settings settings) {
        SerialLine line = new SerialLine(
                settings.device(),
                settings.baud(),
                settings.dataBits(),
                settings.parity(),
                settings.stopBits(),
                settings.flowControl());
        Duration oneFrame = Duration.ofSeconds(FRAME_BYTES).dividedBy(line.bytesPerSecond());
        return SocketSpec.on(line, settings.patience().plus(oneFrame));
    }
}
