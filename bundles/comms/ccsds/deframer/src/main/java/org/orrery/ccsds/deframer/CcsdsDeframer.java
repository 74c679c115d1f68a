package org.orrery.ccsds.deframer;

import org.orrery.ccsds.FrameSecurity;
import org.orrery.ccsds.FramingSink;
import org.orrery.ccsds.TcFrame;
import org.orrery.comms.ComSink;
import org.orrery.comms.Deframer;
import org.orrery.comms.FlowControl;
import org.orrery.comms.LinkListener;
import org.orrery.comms.UplinkSink;
import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnConnect;
import org.orrery.component.OnResume;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;

/** Finds command packets in what a link receives, bare or in TC frames, checks them, and passes their commands on. */
@Passive
public final class CcsdsDeframer {
    /** Each kind of rejection is reported so many times in {@link #REPORT_SECONDS}. The counts tell the rest. */
    static final int REPORTS = 5;

    static final int REPORT_SECONDS = 10;

    interface Outputs {
        /** Each command, tagged with its packet's sequence count. */
        @Output
        UplinkSink uplink();

        /** The bytes of rejected packets, at a limited rate. */
        @Output(optional = true)
        ComSink rejected();

        /** Tells the framer of these settings, so that it can report a difference. */
        @Output(optional = true)
        FramingSink framing();

        /** With the setting sdls, authenticates and decrypts each frame. While nothing answers, every frame is rejected. */
        @Output(optional = true)
        Outlet<FrameSecurity> security();

        /** The CFDP PDU of each packet of APID 2045. While it has no receiver, those packets are rejected. */
        @Output(optional = true)
        Outlet<ComSink> pdus();

        /** A packet's bytes do not XOR to 0xFF. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected the packet {x} {x} {x} {x}: a residue of {x} is left by its checksum {x}",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void invalidPacketChecksum(
                @U16 int identification,
                @U16 int sequenceControl,
                @U16 int packetLength,
                @U16 int secondaryHeader,
                @U8 int computedChecksum,
                @U8 int expectedChecksum);

        /** A packet's type bit says telemetry. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected the packet {x} {x} {x}: it is not a command. Set its type bit",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void invalidPacketType(@U16 int identification, @U16 int sequenceControl, @U16 int packetLength);

        /** A packet has no room for a function code, a checksum and a command id. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected the packet {x} {x} {x}: it has {} bytes of data without its padding, and needs {}",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void packetTooSmall(
                @U16 int identification, @U16 int sequenceControl, @U16 int packetLength, int length, int lengthBound);

        /** A packet's data is longer than any may be, or its arguments are longer than the command buffer. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected the packet {x} {x} {x}: it has {} bytes where {} fit",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void packetTooLarge(
                @U16 int identification, @U16 int sequenceControl, @U16 int packetLength, int length, int lengthBound);

        /** A packet's secondary header flag is clear. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected the packet {x} {x} {x}: it has no secondary header. Set that flag",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void noSecondaryHeader(@U16 int identification, @U16 int sequenceControl, @U16 int packetLength);

        /** The counts are 0 again. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The counts were reset")
        void countsReset();

        /** The rest of a packet did not come. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected a packet that ended after {} of {} bytes",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void packetCutShort(@U16 int received, @U32 int expected);

        /** A TC frame was not taken. The numbers are those of its header, or 0 if that was cut short. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected a frame as {}: it says spacecraft {}, virtual channel {} and {} bytes",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void frameRejected(FrameFault fault, @U16 int spacecraftId, @U8 int virtualChannel, @U16 int length);

        /** The output security is wired, but is not used. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "This link takes commands from anyone, though security is wired. Set sdls to true")
        void sdlsOff();

        /** A packet of APID 2045 came, and the output pdus has no receiver. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected a CFDP packet, since nothing takes files. Add the feature cfdp, or start its bundle",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void noFileTransfer();

        /** Packets that failed a check. It wraps, as the other counts do. */
        @Telemetry
        void rejectedPacketCount(@U16 int count);

        /** Packets whose commands or PDUs were passed on. */
        @Telemetry
        void acceptedPacketCount(@U16 int count);

        /** TC frames that failed a check. */
        @Telemetry
        void rejectedFrameCount(@U16 int count);

        /** TC frames whose data was taken. */
        @Telemetry
        void acceptedFrameCount(@U16 int count);

        /** Bytes that were passed over while out of step. */
        @Telemetry(unit = "B")
        void skippedBytes(@U32 int count);
    }

    /**
     * The framing. Without frames, the other settings do nothing.
     *
     * @param frames whether packets travel in TC frames
     * @param spacecraftId with frames: the id that each must have
     * @param virtualChannel with frames: the channel that each must be on
     * @param segmentHeaders whether each frame's data starts with a segment header, which lets a packet span frames
     * @param sdls whether each frame must be authentic, by the word of the output security. It needs frames
     */
    record Settings(
            @Default("false") boolean frames,

            @Default("68") @Range(min = 0, max = TcFrame.MAX_SPACECRAFT_ID)
            int spacecraftId,

            @Default("0") @Range(min = 0, max = TcFrame.MAX_VIRTUAL_CHANNEL)
            int virtualChannel,

            @Default("false") boolean segmentHeaders,
            @Default("false") boolean sdls) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final PacketChecks packets;
    private final TcFrames frames;
    private final Synchronizer stream;

    /** The settings under which the bytes so far were taken, as a number that any version can carry. */
    private int framingInUse;

    private volatile boolean roomForPdus = true;

    CcsdsDeframer(Outputs out, Settings settings, Context context) {
        if (settings.sdls() && !settings.frames()) {
            throw new IllegalArgumentException("sdls protects frames, not bare packets. Set frames to true");
        }
        this.out = out;
        this.settings = settings;
        this.context = context;
        packets = new PacketChecks(out, context);
        frames = new TcFrames(out, settings, packets);
        stream = new Synchronizer(
                settings.frames()
                        ? frames
                        : new BarePackets(packets, context.system().dictionary().commands()));
        framingInUse = codeOf(settings);
    }

    @SetUp
    void setUp() {
        zeroCounts();
        announceFraming();
        warnIfSdlsIsOff();
    }

    /** What was begun under other settings cannot be finished under these. */
    @OnResume
    void resume() {
        if (framingInUse != codeOf(settings)) {
            framingInUse = codeOf(settings);
            stream.restart();
            frames.rejectUnfinished();
            announceFraming();
            warnIfSdlsIsOff();
        }
    }

    @OnConnect("framing")
    void announceFraming() {
        out.framing().framing(settings.frames(), settings.spacecraftId());
    }

    @OnConnect("security")
    void warnIfSdlsIsOff() {
        if (!settings.sdls() && out.security().isConnected()) {
            out.sdlsOff();
        }
    }

    /** Takes what the link has received. */
    @Input(type = Deframer.class, kind = Kind.GUARDED)
    int received(Bytes received, boolean overdue) {
        if (!roomForPdus && out.pdus().isConnected()) {
            return Deframer.LATER;
        }
        int skippedBefore = stream.skipped();
        int taken = stream.take(received, overdue, context.nanoTime());
        if (stream.skipped() != skippedBefore) {
            out.skippedBytes(stream.skipped());
        }
        return taken;
    }

    /** Lets the receiver of pdus hold the link back. That is apart from the link's own flow, which is the pacer's. */
    @Input(type = FlowControl.class, kind = Kind.SYNC)
    void pduFlow(boolean receiving) {
        roomForPdus = receiving;
    }

    /** A new connection starts in step, whatever the last one left. */
    @Input(type = LinkListener.class, kind = Kind.GUARDED)
    void link(boolean up) {
        if (up) {
            stream.restart();
            frames.restart();
        }
    }

    /** Sets every count to 0. */
    @Command(kind = Kind.GUARDED)
    void resetCounts() {
        zeroCounts();
        out.countsReset();
    }

    private static int codeOf(Settings settings) {
        return (settings.sdls() ? 1 << 18 : 0)
                | settings.spacecraftId() << 8
                | settings.virtualChannel() << 2
                | (settings.segmentHeaders() ? 2 : 0)
                | (settings.frames() ? 1 : 0);
    }

    private void zeroCounts() {
        packets.resetCounts();
        frames.resetCounts();
        stream.resetSkipped();
        out.skippedBytes(0);
    }
}
