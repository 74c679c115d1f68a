package org.orrery.fprime.framer;

import java.util.concurrent.atomic.AtomicBoolean;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TmFrame;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.fprime.FprimeFrame;
import org.orrery.fprime.Framing;
import org.orrery.fprime.FramingSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/** Puts each packet into a frame of F Prime v3 or v4. It stands between a queue and a link, and passes the link's status on. */
@Passive
public final class FprimeFramer {
    /** The TM frame that just holds the longest event or sample. */
    static final int MIN_FRAME_BYTES = TmFrames.OVERHEAD_BYTES + Packets.MAX_BYTES - Packets.DESCRIPTOR_BYTES;

    interface Outputs {
        /** To the link: each frame. */
        @Output
        ComSink send();

        /** One status for each packet: the link's, or the framer's own if the link never got a frame. */
        @Output
        ComStatusSink statusOut();

        /** Takes back each buffer that came in. If it is left open, they go straight to their pool. */
        @Output(optional = true)
        Outlet<BufferSink> deallocate();

        /** A packet was not sent, since no frame can hold it. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "A packet of {} bytes was not sent. A frame holds {} at most",
                throttle = 3,
                throttleSeconds = 60)
        void packetTooLong(@U32 int length, @U16 int limit);

        /** A packet was not sent, since it does not start as one of F Prime's does. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "A packet of {} bytes was not sent. It must start with a 32-bit descriptor below 0x7ff",
                throttle = 3,
                throttleSeconds = 60)
        void badDescriptor(@U32 int length);

        /** How many packets could not be framed. */
        @Telemetry
        void packetsRejected(@U32 int count);
    }

    /**
     * The framing, which the deframer and the dictionary take from here.
     *
     * @param protocol the release of F Prime whose framing the ground speaks
     * @param spacecraftId for v4: the id in the frames of both directions
     * @param virtualChannel for v4: the channel of the frames of both directions
     * @param frameBytes for v4: the length of every TM frame
     */
    record Settings(
            @Default("V3") Protocol protocol,

            @Default("0x44") @Range(min = 1, max = TmFrame.MAX_SPACECRAFT_ID)
            int spacecraftId,

            @Default("1") @Range(min = 0, max = TmFrame.MAX_VIRTUAL_CHANNEL)
            int virtualChannel,

            @Default("1024") @Range(min = MIN_FRAME_BYTES, max = ComSink.MAX_BYTES)
            int frameBytes) {}

    private final Outputs out;
    private final transient Framing framing;
    private final transient Packer frame;
    private final transient int maxBodyBytes;
    private final transient BufferSpace buffers;
    private final transient FprimeFrame fprimeFrame = new FprimeFrame();
    private final transient Bytes window = new Bytes();
    private final TmFrames tmFrames = new TmFrames();

    /** Whether the link has said that it can take a frame, and has not been given one since. */
    private final AtomicBoolean ready = new AtomicBoolean();

    private int rejected;

    FprimeFramer(Outputs out, Settings settings, Context context) {
        this.out = out;
        framing = new Framing(settings.protocol(), settings.spacecraftId(), settings.virtualChannel());
        buffers = context.buffers();
        boolean v3 = settings.protocol() == Protocol.V3;
        frame = new Packer(v3 ? ComSink.MAX_BYTES : settings.frameBytes());
        maxBodyBytes = frame.capacity()
                - (v3 ? FprimeFrame.OVERHEAD_BYTES + Packets.DESCRIPTOR_BYTES : TmFrames.OVERHEAD_BYTES);
    }

    @SetUp
    void setUp() {
        out.packetsRejected(rejected);
    }

    /** Takes a packet that starts with its 32-bit descriptor. */
    @Input(type = ComSink.class, kind = Kind.GUARDED)
    void packets(Bytes packet, int context) {
        int bodyBytes = packet.length() - Packets.DESCRIPTOR_BYTES;
        if (bodyBytes < 0 || packet.u16(0) != 0 || packet.u16(2) >= SpacePacket.IDLE_APID) {
            out.badDescriptor(packet.length());
            reject();
        } else {
            send(packet.u16(2), window.wrap(packet, Packets.DESCRIPTOR_BYTES, bodyBytes));
        }
    }

    /** Takes a file packet that has no descriptor yet, as F Prime's own framer does. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void fileBuffers(long handle) {
        try {
            send(Packets.FILE, buffers.read(handle, window));
        } finally {
            if (out.deallocate().isConnected()) {
                out.deallocate().get().buffer(handle);
            } else {
                buffers.release(handle);
            }
        }
    }

    /** Takes the link's status. It needs no lock, so a link may call it while it holds its own. */
    @Input(type = ComStatusSink.class, kind = Kind.SYNC)
    void statusIn(ComStatus status) {
        ready.set(status == ComStatus.SUCCESS);
        out.statusOut().status(status);
    }

    /** Tells the deframer how the link is framed. */
    @Input(type = FramingSource.class, kind = Kind.SYNC)
    Framing framing() {
        return framing;
    }

    @OnConnect("statusOut")
    void repeatReadiness() {
        if (ready.get()) {
            out.statusOut().status(ComStatus.SUCCESS);
        }
    }

    /** The link has gone. It says that it is ready when it comes back. */
    @OnDrop("send")
    void refused(Bytes data, int context) {
        out.statusOut().status(ComStatus.FAILURE);
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        buffers.release(handle);
    }

    private void send(int descriptor, Bytes body) {
        if (body.length() > maxBodyBytes) {
            out.packetTooLong(Packets.DESCRIPTOR_BYTES + body.length(), Packets.DESCRIPTOR_BYTES + maxBodyBytes);
            reject();
            return;
        }
        Bytes framed = framing.protocol() == Protocol.V3
                ? fprimeFrame.write(frame, descriptor, body)
                : tmFrames.write(frame, framing, descriptor, body);
        ready.set(false);
        out.send().com(framed, 0);
    }

    /** The link's readiness is unspent, so the queue may have it for the next packet. */
    private void reject() {
        out.packetsRejected(++rejected);
        repeatReadiness();
    }
}
