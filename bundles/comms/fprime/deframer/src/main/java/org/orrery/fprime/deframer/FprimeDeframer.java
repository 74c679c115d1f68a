package org.orrery.fprime.deframer;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.orrery.ccsds.TcFrame;
import org.orrery.comms.ComSink;
import org.orrery.comms.Deframer;
import org.orrery.comms.LinkListener;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkSink;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.fprime.Framing;
import org.orrery.fprime.FramingSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.fprime.ValueReader;
import org.orrery.model.Buffers;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;
import org.orrery.packed.Unpacker;

/** Finds the commands and file packets in what an F Prime ground system sends, and translates the commands' arguments. */
@Passive
public final class FprimeDeframer {
    private static final int REPORTS = 5;
    private static final int REPORT_SECONDS = 10;

    /** A sender that has paused for this long is taken to start afresh. */
    private static final long QUIET_NANOS = 250_000_000;

    interface Outputs {
        /** The commands, each tagged with its opcode. */
        @Output
        UplinkSink uplink();

        /** The progress of the commands that go no further than here. */
        @Output
        UplinkListener progress();

        /** The framer of the same link. */
        @Output
        Outlet<FramingSource> framing();

        /** File packets, without their descriptor. While it refuses them, the ground is held back. */
        @Output(optional = true)
        Outlet<ComSink> files();

        /** Some bytes were not a good frame. A run of garbage is reported once, at its start. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "Uplink bytes were discarded: {}",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void frameRejected(Flaw flaw);

        /** A good frame came, of the protocol that this link does not speak. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "The ground sent a frame of F Prime {}. Set the framer's protocol to that, or change the ground's",
                throttle = 1,
                throttleSeconds = REPORT_SECONDS)
        void wrongProtocol(Protocol protocol);

        /** A good TC frame came, with other ids than the framer's. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "The ground sent a frame for spacecraft {x}, virtual channel {}."
                        + " Set the framer's spacecraft-id and virtual-channel to those, or change the ground's",
                throttle = 1,
                throttleSeconds = REPORT_SECONDS)
        void wrongAddress(@U16 int spacecraftId, @U8 int virtualChannel);

        /** A good frame held a packet that ends before its descriptor or its opcode does. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "A packet of {} bytes is too short to be a command",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void packetTooShort(@U16 int length);

        /** A good frame held something other than a command, or a file packet that nothing receives. */
        @Event(
                severity = Severity.WARNING_LO,
                format =
                        "Packets with descriptor {} are not supported. This link takes commands (0), and files (3) with the feature fprime-files",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void packetUnsupported(@U32 int descriptor);

        /** A command was answered without being routed. */
        @Event(
                severity = Severity.WARNING_LO,
                format =
                        "Command {x} was refused: {}. Check its arguments, and that the ground's dictionary is this system's",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void commandRefused(@U32 int opcode, Objection objection);

        /** A file packet was dropped so that the commands behind it could go on. Its upload fails. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "File packets come faster than they are stored, and are being dropped. Send more slowly, or raise file-patience",
                throttle = 1,
                throttleSeconds = REPORT_SECONDS)
        void filePacketDropped();

        /** How many commands were passed on. */
        @Telemetry
        void commandsAccepted(@U32 int count);

        /** How many commands were answered without being routed. */
        @Telemetry
        void commandsRefused(@U32 int count);

        /** How many packets were too short, not supported, or file packets that were dropped. */
        @Telemetry
        void packetsRejected(@U32 int count);

        /** How many frames were bad or not for this link. A run of garbage counts as one. */
        @Telemetry
        void framesRejected(@U32 int count);

        /** How many bytes those had. */
        @Telemetry(unit = "B")
        void bytesDiscarded(@U32 int count);
    }

    /**
     * What an assembly may set.
     *
     * @param filePatience how long file packets may hold the ground back, and so delay commands, beyond 1 s for each 256 KiB
     *     that their receiver takes
     */
    record Settings(@Default("2 s") Duration filePatience) {}

    /** What was wrong with some bytes. */
    enum Flaw {
        NOT_A_FRAME,
        TOO_LONG,
        BAD_CHECKSUM,
        CUT_SHORT
    }

    /** Why a command went no further, and the stage that the ground is told. */
    enum Objection {
        UNKNOWN_OPCODE(UplinkStage.ID_ERROR),
        MALFORMED_ARGUMENTS(UplinkStage.LENGTH_ERROR),
        INVALID_VALUE(UplinkStage.VALIDATION_ERROR);

        private final UplinkStage stage;

        Objection(UplinkStage stage) {
            this.stage = stage;
        }
    }

    private final Outputs out;
    private final Context context;
    private final transient Section<CommandDefinition> commands;
    private final transient Scanner scanner = new Scanner();
    private final transient ValueReader values = new ValueReader();
    private final transient Bytes window = new Bytes();
    private final transient Unpacker packet = new Unpacker();
    private final transient Packer arguments = new Packer(Buffers.MAX);
    private final Holdback holdback;
    private transient boolean fileRefused;

    /** Kept so that commands still arrive while the framer is away. */
    private @Nullable Framing lastFraming;

    /** Whether the last bytes were discarded, so that more garbage is part of what has been reported. */
    private boolean hunting;

    /** Whether the last offer was taken whole. Only then is the time until the next one a pause of the sender's. */
    private boolean drained;

    private long drainedAtNanos;

    private int commandsAccepted;
    private int commandsRefused;
    private int packetsRejected;
    private int framesRejected;
    private int bytesDiscarded;

    FprimeDeframer(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        holdback = new Holdback(settings.filePatience());
        commands = context.system().dictionary().commands();
    }

    @SetUp
    void setUp() {
        out.commandsAccepted(commandsAccepted);
        out.commandsRefused(commandsRefused);
        out.packetsRejected(packetsRejected);
        out.framesRejected(framesRejected);
        out.bytesDiscarded(bytesDiscarded);
    }

    /** Takes what the link has received. Until the framer has come, bytes wait for as long as the link lets them. */
    @Input(type = Deframer.class, kind = Kind.GUARDED)
    int received(Bytes bytes, boolean overdue) {
        long nowNanos = context.nanoTime();
        if (drained && nowNanos - drainedAtNanos >= QUIET_NANOS) {
            hunting = false;
        }
        int taken = take(bytes, overdue);
        drained = taken == bytes.length();
        drainedAtNanos = nowNanos;
        if (drained && overdue && taken < Deframer.WINDOW_BYTES) {
            // The datagram or the connection has ended, or nothing has followed within the link's patience.
            hunting = false;
        }
        return taken;
    }

    /** A new connection's garbage is reported, whatever the last one left. */
    @Input(type = LinkListener.class, kind = Kind.GUARDED)
    void link(boolean up) {
        if (up) {
            hunting = false;
        }
    }

    @OnDrop("files")
    void fileNotTaken(Bytes data, int comContext) {
        fileRefused = true;
    }

    private int take(Bytes bytes, boolean overdue) {
        if (out.framing().isConnected()) {
            lastFraming = out.framing().get().framing();
        }
        Framing framing = lastFraming;
        if (framing == null) {
            return overdue ? discard(bytes.length()) : 0;
        }
        return switch (scanner.look(bytes, framing.protocol())) {
            case FRAME -> takeFrame(bytes, framing);
            case KEEP_ALIVE -> takeKeepAlive();
            case BEGINNING -> overdue ? takeGarbage(bytes, framing) : 0;
            case PART_OF_FRAME -> overdue ? reject(bytes, Flaw.CUT_SHORT) : 0;
            case TOO_LONG -> reject(bytes, Flaw.TOO_LONG);
            case BAD_CHECKSUM -> reject(bytes, Flaw.BAD_CHECKSUM);
            case GARBAGE -> takeGarbage(bytes, framing);
        };
    }

    private int takeKeepAlive() {
        hunting = false;
        return Scanner.KEEP_ALIVE.length();
    }

    private int takeFrame(Bytes frame, Framing framing) {
        hunting = false;
        Protocol protocol = framing.protocol();
        int length = Scanner.frameLength(frame, protocol);
        if (protocol == Protocol.V4
                && (TcFrame.spacecraftId(frame) != framing.spacecraftId()
                        || TcFrame.virtualChannel(frame) != framing.virtualChannel())) {
            out.wrongAddress(TcFrame.spacecraftId(frame), TcFrame.virtualChannel(frame));
            out.framesRejected(++framesRejected);
            return discard(length);
        }
        return takePacket(Scanner.packet(frame, protocol, window), protocol.descriptorBytes())
                ? length
                : Deframer.LATER;
    }

    /** Says whether it has done with the packet. */
    private boolean takePacket(Bytes bytes, int descriptorBytes) {
        packet.reset(bytes);
        int descriptor =
                bytes.length() < descriptorBytes ? Packets.COMMAND : (int) packet.integer(8 * descriptorBytes, false);
        if (descriptor == Packets.FILE && out.files().isConnected()) {
            return takeFilePacket(packet.raw(packet.remaining()));
        } else if (descriptor != Packets.COMMAND) {
            out.packetUnsupported(descriptor);
            out.packetsRejected(++packetsRejected);
        } else if (bytes.length() < descriptorBytes + Integer.BYTES) {
            out.packetTooShort(bytes.length());
            out.packetsRejected(++packetsRejected);
        } else {
            takeCommand(packet.i32(), packet.raw(packet.remaining()));
        }
        return true;
    }

    private boolean takeFilePacket(Bytes body) {
        fileRefused = false;
        out.files().get().com(body, 0);
        if (!fileRefused) {
            holdback.taken(body.length(), context.nanoTime());
        } else if (holdback.mayHold(context.nanoTime())) {
            return false;
        } else {
            out.filePacketDropped();
            out.packetsRejected(++packetsRejected);
        }
        return true;
    }

    private void takeCommand(int opcode, Bytes wire) {
        int index = commands.indexOf(opcode);
        if (index < 0) {
            refuse(opcode, Objection.UNKNOWN_OPCODE);
            return;
        }
        Type type = commands.all().get(index).definition().type();
        ValueReader.Outcome outcome = values.read(type, wire, arguments.clear());
        if (outcome == ValueReader.Outcome.TRANSLATED) {
            out.commandsAccepted(++commandsAccepted);
            out.uplink().command(opcode, opcode, arguments.packed());
            return;
        }
        // F Prime dispatches any command that it knows, and leaves the arguments to the target.
        out.progress().progress(opcode, opcode, UplinkStage.DISPATCHED);
        refuse(
                opcode,
                outcome == ValueReader.Outcome.MALFORMED ? Objection.MALFORMED_ARGUMENTS : Objection.INVALID_VALUE);
    }

    private void refuse(int opcode, Objection objection) {
        out.commandsRefused(++commandsRefused);
        out.commandRefused(opcode, objection);
        out.progress().progress(opcode, opcode & 0xFFFF, objection.stage);
    }

    /** A frame of the other protocol is named if all of it is here. Nothing waits for one. */
    private int takeGarbage(Bytes bytes, Framing framing) {
        Protocol other = framing.protocol() == Protocol.V3 ? Protocol.V4 : Protocol.V3;
        if (scanner.look(bytes, other) != Scanner.Sight.FRAME) {
            return hunting ? discard(Scanner.garbageLength(bytes)) : reject(bytes, Flaw.NOT_A_FRAME);
        }
        out.wrongProtocol(other);
        return hunt(bytes);
    }

    private int reject(Bytes bytes, Flaw flaw) {
        out.frameRejected(flaw);
        return hunt(bytes);
    }

    /** The length that a bad frame claims is not trusted: a good one may start anywhere in it. */
    private int hunt(Bytes bytes) {
        hunting = true;
        out.framesRejected(++framesRejected);
        return discard(Scanner.garbageLength(bytes));
    }

    private int discard(int length) {
        bytesDiscarded += length;
        out.bytesDiscarded(bytesDiscarded);
        return length;
    }
}
