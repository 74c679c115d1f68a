package org.orrery.ccsds.cfdp;

import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import java.time.Duration;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.FlowControl;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;

/**
 * Moves files between files/ and a ground by CFDP, in class 1 or class 2. A file appears only when it is whole and its checksum
 * is right.
 */
@Active(queueDepth = 64)
public final class Cfdp {
    private static final int PATH = Folder.MAX_PATH_BYTES;

    /** What the largest event buffer leaves beside a path. */
    private static final int CAUSE = 140;

    private static final Duration LONGEST_TIME = Duration.ofDays(1);

    interface Outputs {
        /** Space packets of one PDU each, in buffers that must come back through returned. */
        @Output
        BufferSink packets();

        /** Holds the uplink back. If it is left open, PDUs that come too fast are dropped. */
        @Output(optional = true)
        FlowControl flow();

        /** The ground has begun to send a file. */
        @Event(severity = ACTIVITY_LO, format = "Uplink {} began in {}: {} bytes for {}")
        void uplinkStarted(@U64 long transaction, Service service, @U32 long size, @MaxLength(PATH) String path);

        /** A file is whole, has the right checksum, and is in its place. */
        @Event(severity = ACTIVITY_HI, format = "Uplink {} is done: {} bytes are in {}")
        void fileReceived(@U64 long transaction, @U32 long size, @MaxLength(PATH) String path);

        /** Nothing of the file was kept, and any older file of that path is as it was. The path is empty if it never came. */
        @Event(
                severity = WARNING_HI,
                format = "Uplink {} ended with {} for \"{}\": {}",
                throttle = 32,
                throttleSeconds = 10)
        void uplinkFailed(
                @U64 long transaction,
                Condition condition,
                @MaxLength(PATH) String path,
                @MaxLength(CAUSE) String cause);

        /** A file has begun to go down, by command or at the ground's request. */
        @Event(severity = ACTIVITY_LO, format = "Downlink {} began in {}: {} bytes of {}")
        void downlinkStarted(@U32 long transaction, Service service, @U32 long size, @MaxLength(PATH) String path);

        /** In class 2, the ground has the whole file. In class 1, the link has taken all of it. */
        @Event(severity = ACTIVITY_HI, format = "Downlink {} is done: {} bytes of {}")
        void fileSent(@U32 long transaction, @U32 long size, @MaxLength(PATH) String path);

        /** The ground is not known to have the file. */
        @Event(severity = WARNING_HI, format = "Downlink {} ended with {} for \"{}\": {}")
        void downlinkFailed(
                @U32 long transaction,
                Condition condition,
                @MaxLength(PATH) String path,
                @MaxLength(CAUSE) String cause);

        /** A downlink could not begin. */
        @Event(severity = WARNING_LO, format = "Cannot send \"{}\" ({}): {}")
        void sendRefused(@MaxLength(PATH) String path, FileFault fault, @MaxLength(CAUSE) String cause);

        /** There was nothing to cancel. */
        @Event(severity = WARNING_LO, format = "No transfer of \"{}\" is under way. Give its path in files/")
        void noSuchTransfer(@MaxLength(PATH) String path);

        /** A PDU was not taken. For Wrong_Entity, give the ground this instance's entity-id. */
        @Event(
                severity = WARNING_LO,
                format = "Rejected a PDU as {}: it has {} bytes",
                throttle = 5,
                throttleSeconds = 10)
        void pduRejected(PduFault fault, @U16 int length);

        /** The uplink was held back for the whole of hold-limit. PDUs are dropped until the disk has caught up. */
        @Event(
                severity = WARNING_HI,
                format =
                        "The disk is too slow, so PDUs are dropped to let commands through. Send slower, or in class 2",
                throttle = 1,
                throttleSeconds = 60)
        void diskTooSlow();

        /** The record of transaction numbers could not be read or written. Only the clock now keeps them from recurring. */
        @Event(
                severity = WARNING_LO,
                format = "Transaction numbers follow the clock, since {}",
                throttle = 2,
                throttleSeconds = 60)
        void numbersNotKept(@MaxLength(CAUSE) String cause);

        /** How many files are coming up. */
        @Telemetry
        void uplinks(@U8 int count);

        /** How many files are going down. */
        @Telemetry
        void downlinks(@U8 int count);

        /** How many uplinks have succeeded. */
        @Telemetry
        void filesReceived(@U32 int count);

        /** How many downlinks have succeeded. */
        @Telemetry
        void filesSent(@U32 int count);

        /** How many transfers have failed or been cancelled. */
        @Telemetry
        void failures(@U32 int count);

        /** How much of files has come, without repeats. */
        @Telemetry(unit = "B")
        void bytesReceived(@U64 long count);

        /** How much of files has gone, without repeats. */
        @Telemetry(unit = "B")
        void bytesSent(@U64 long count);

        /** How many PDUs of file data were sent again, because the ground asked. */
        @Telemetry
        void piecesResent(@U32 int count);

        /** How many PDUs failed a check. */
        @Telemetry
        void pdusRejected(@U32 int count);

        /** How many PDUs found no room in the queue. */
        @Telemetry
        void pdusDropped(@U32 int count);

        /** How many times it has held the uplink back. */
        @Telemetry
        void flowStops(@U32 int count);
    }

    /**
     * The entities, sizes and timers.
     *
     * @param entityId this entity's id
     * @param groundEntityId the entity that Send sends to
     * @param transfers how many files may be under way at once, in each direction
     * @param pduBytes the longest PDU that it sends
     * @param ackTimeout how long an EOF or a Finished waits for its ACK before it is sent again
     * @param nakTimeout how long a file with gaps may gain nothing before they are asked for again, or in class 1 before it fails
     * @param retries how many times in a row an EOF, a Finished or a NAK is sent again
     * @param inactivity a transfer fails when nothing of it has moved for this long
     * @param holdLimit the longest that the uplink is held back at a time, with the commands in it
     */
    record Settings(
            @Default("2") @U16 int entityId,
            @Default("1") @U16 int groundEntityId,
            @Default("8") @Range(min = 1, max = 24) int transfers,

            @Default("960") @Range(min = 256, max = TelemetryPacket.MAX_PAYLOAD_BYTES)
            int pduBytes,

            @Default("2 s") Duration ackTimeout,
            @Default("2 s") Duration nakTimeout,
            @Default("20") @Range(min = 0, max = 10_000) int retries,
            @Default("60 s") Duration inactivity,
            @Default("5 s") Duration holdLimit) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final Tally tally = new Tally();
    private final Intake intake;
    private final Entity entity;

    Cfdp(Outputs out, Settings settings, Context context) {
        requireSane("ack-timeout", settings.ackTimeout());
        requireSane("nak-timeout", settings.nakTimeout());
        requireSane("inactivity", settings.inactivity());
        requireSane("hold-limit", settings.holdLimit());
        this.out = out;
        this.settings = settings;
        this.context = context;
        intake = new Intake(out, settings, context, tally);
        entity = new Entity(out, settings, context, tally);
    }

    @SetUp
    void setUp() {
        intake.repeat();
        tally.publish(out);
    }

    /** The timers may have other settings. */
    @OnResume
    void resume() {
        context.setAlarm(context.nanoTime());
    }

    @TearDown
    void tearDown() {
        intake.close();
        entity.cancel(path -> true, "its service stopped");
    }

    /** The PDUs from the ground. */
    @Input(type = ComSink.class, kind = Kind.ASYNC)
    void pdus(Bytes pdu, int unused) {
        entity.take(pdu);
        advance();
    }

    /** Buffers that the link has done with. Each goes back to its pool, whoever lent it. */
    @Input(type = BufferSink.class, kind = Kind.ASYNC, merge = true)
    void returned(long handle) {
        advance();
    }

    /** Writes the channels that have changed, and ends a hold that has lasted too long, even while the disk blocks. */
    @Input(type = Tick.class, kind = Kind.SYNC)
    void tick(long time, int count) {
        intake.review();
        tally.publish(out);
    }

    /**
     * Begins to send a file to the ground. An event tells how that ends.
     *
     * @param path in files/
     * @param destination its name on the ground. If it is empty, that is the path
     * @param service whether what is lost is sent again, as it is in class 2
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus send(@MaxLength(PATH) String path, @MaxLength(PATH) String destination, Service service) {
        boolean begun = entity.send(path, destination, settings.groundEntityId(), service == Service.CLASS_2, null);
        advance();
        return begun ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    /**
     * Ends the transfers of one file, in either direction, and tells the ground.
     *
     * @param path in files/
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus cancel(@MaxLength(PATH) String path) {
        if (!entity.cancel(path::equals, "a command cancelled it")) {
            out.noSuchTransfer(path);
            return CommandStatus.FAILURE;
        }
        advance();
        return CommandStatus.SUCCESS;
    }

    /** Ends every transfer, and tells the ground. */
    @Command(kind = Kind.ASYNC)
    void cancelAll() {
        entity.cancel(path -> true, "a command cancelled it");
        advance();
    }

    @OnAlarm
    void advance() {
        entity.advance();
        intake.review();
    }

    @BeforeQueue("pdus")
    Admission admit(Bytes pdu, int unused) {
        if (intake.admits()) {
            return Admission.ORDINARY;
        }
        tally.add(Tally.Count.PDUS_DROPPED, 1);
        return Admission.SKIP;
    }

    @OnDrop("pdus")
    void pduDropped(Bytes pdu, int unused) {
        tally.add(Tally.Count.PDUS_DROPPED, 1);
    }

    /** The message that is queued only wakes the thread, so no buffer waits for the disk. */
    @BeforeQueue("returned")
    void release(long handle) {
        context.buffers().release(handle);
    }

    @OnDrop("returned")
    void wakeDropped(long handle) {
        // The buffer is back, and each message of the full queue will look for one.
    }

    @OnDrop("packets")
    void packetRefused(long handle) {
        context.buffers().release(handle);
        entity.noteRefusal();
    }

    @OnConnect("flow")
    void repeatFlow() {
        intake.repeat();
    }

    @OnDrop("flow")
    void flowRefused(boolean receiving) {
        // Nothing is lost: a receiver that has stopped is told again when it is bound.
    }

    private static void requireSane(String setting, Duration time) {
        if (time.isNegative() || time.isZero() || time.compareTo(LONGEST_TIME) > 0) {
            throw new IllegalArgumentException("its " + setting + " must be above 0, and a day at most");
        }
    }
}
