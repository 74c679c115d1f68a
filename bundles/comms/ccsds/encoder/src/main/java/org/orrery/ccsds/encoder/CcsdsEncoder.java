package org.orrery.ccsds.encoder;

import java.util.List;
import org.orrery.ccsds.SequenceCounts;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.LinkListener;
import org.orrery.comms.PlaybackSink;
import org.orrery.comms.UplinkListener;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.Telemetry;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.model.Buffers;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;
import org.orrery.packed.U32;
import org.orrery.packed.Unpacker;

/**
 * Makes a space packet of each event, channel value and step of a command, on its sender's thread.
 *
 * <p>Without a peer it sends no telemetry, which would be stale by the time one came. A new peer gets the latest value of every
 * channel instead. That snapshot repeats, so that a ground which has lost a value that seldom changes is put right.
 */
@Active
public final class CcsdsEncoder {
    /** The snapshot goes out in batches, so that one with more channels than the queue holds has time to drain. */
    private static final int SNAPSHOT_BATCH = 64;

    private static final long SNAPSHOT_PAUSE_NANOS = 20_000_000;

    /** A time, an id and a length, with which an event and a data product both start. */
    private static final int RECORD_HEADER_BYTES = 11;

    private static final int FINISHED = Integer.MAX_VALUE;

    interface Outputs {
        /** The steps of commands, under APID 3. */
        @Output
        ComSink progressPackets();

        /** The events, under APID 2. */
        @Output
        ComSink eventPackets();

        /** The channels' values, under APID 1. */
        @Output
        ComSink telemetryPackets();

        /** The bytes of rejected command packets, under APID 4. */
        @Output(optional = true)
        ComSink errorPackets();

        /** Takes back each buffer that came in. */
        @Output
        BufferSink deallocate();

        /** Tells how much waits in the link's queue. If it is left open, nothing is played back for this link's sake. */
        @Output(optional = true)
        Backlog queue();

        /** Where the snapshot comes from. */
        @Output
        TelemetryReader reader();

        /** Packets that the queue did not take, and buffers that held no record. */
        @Telemetry
        void droppedPackets(@U32 int count);
    }

    /**
     * What a peer gets besides the news.
     *
     * @param snapshotTicks how many ticks after its end the snapshot of every channel is sent again, or 0 for never
     * @param keepEvents whether events go to the queue while there is no peer, to wait there for the next
     */
    record Settings(
            @Default("10") @Range(min = 0, max = 65_535) int snapshotTicks,
            @Default("true") boolean keepEvents) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final transient Section<ChannelDefinition> channels;
    private final transient Packer packet = new Packer(TelemetryPacket.MAX_BYTES);
    private final transient Packer payload = new Packer(RECORD_HEADER_BYTES + Buffers.MAX);
    private final transient Unpacker fields = new Unpacker();
    private final transient Bytes window = new Bytes();
    private final transient TelemetrySink toPayload = this::packValue;
    private final SequenceCounts counts = new SequenceCounts();
    private boolean linkUp;

    /** The id from which the snapshot goes on. A place in the dictionary would not outlast a swap. */
    private int nextChannelId;

    private int ticksSinceSnapshot;
    private boolean repeating;
    private int dropped;

    CcsdsEncoder(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        channels = context.system().dictionary().channels();
    }

    @SetUp
    void setUp() {
        out.droppedPackets(dropped);
    }

    /** Takes a buffer that holds one packed event, and gives it back. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void eventBuffers(long handle) {
        try {
            if (linkUp || settings.keepEvents()) {
                Bytes event = context.buffers().read(handle, window);
                sendRecord(out.eventPackets(), TelemetryPacket.EVENT_APID, event);
            }
        } finally {
            out.deallocate().buffer(handle);
        }
    }

    /** Takes a buffer that holds one packed data product, and gives it back. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void telemetryBuffers(long handle) {
        try {
            if (linkUp) {
                Bytes value = context.buffers().read(handle, window);
                sendRecord(out.telemetryPackets(), TelemetryPacket.CHANNEL_APID, value);
            }
        } finally {
            out.deallocate().buffer(handle);
        }
    }

    /** How much waits in the link's queue, if the link has a peer. */
    @Input(type = Backlog.class, kind = Kind.GUARDED)
    int backlog() {
        return linkUp ? Backlog.ask(out.queue()) : Backlog.NO_PEER;
    }

    /** Takes an event or sample of the past. With no peer it is let go, so that it takes no room from live events. */
    @Input(type = PlaybackSink.class, kind = Kind.GUARDED)
    void playback(boolean isEvent, long time, int id, Bytes bytes) {
        if (linkUp) {
            packValue(time, id, bytes);
            if (isEvent) {
                send(out.eventPackets(), TelemetryPacket.EVENT_APID, time, payload.packed());
            } else {
                send(out.telemetryPackets(), TelemetryPacket.CHANNEL_APID, time, payload.packed());
            }
        }
    }

    /** Takes each step of a command from the link. */
    @Input(type = UplinkListener.class, kind = Kind.GUARDED)
    void progress(int tag, int id, UplinkStage stage) {
        payload.clear().i16(tag).i16(id).i8(stage.ordinal());
        send(out.progressPackets(), TelemetryPacket.PROGRESS_APID, context.time(), payload.packed());
    }

    /** Takes the bytes of a rejected command packet, to send back as many of them as fit. */
    @Input(type = ComSink.class, kind = Kind.GUARDED)
    void rejected(Bytes data, int unused) {
        window.wrap(data, 0, Math.min(data.length(), TelemetryPacket.MAX_PAYLOAD_BYTES));
        send(out.errorPackets(), TelemetryPacket.ERROR_APID, context.time(), window);
    }

    /** Telemetry flows only while the link has a peer. */
    @Input(type = LinkListener.class, kind = Kind.GUARDED)
    void link(boolean up) {
        linkUp = up;
        repeating = false;
        if (up) {
            startSnapshot();
        }
    }

    /** Repeats the snapshot when that is due. One that is under way is left to finish. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        boolean waiting = linkUp && nextChannelId == FINISHED && settings.snapshotTicks() > 0;
        if (waiting && ++ticksSinceSnapshot >= settings.snapshotTicks()) {
            repeating = true;
            startSnapshot();
        }
    }

    @OnConnect("reader")
    void readerCame() {
        link(linkUp);
    }

    @OnAlarm
    void continueSnapshot() {
        if (!linkUp || !context.isConnected("reader")) {
            return;
        }
        // Read before the values are, so that a value which replaces one of them is not dated before its repeat.
        long now = context.time();
        List<Entry<ChannelDefinition>> all = channels.all();
        int next = channels.indexFrom(nextChannelId);
        for (int sent = 0; sent < SNAPSHOT_BATCH && next < all.size(); next++) {
            if (out.reader().read(all.get(next).id(), toPayload)) {
                sendLatest(payload.packed(), now);
                sent++;
            }
        }
        nextChannelId = next < all.size() ? all.get(next).id() : FINISHED;
        if (nextChannelId != FINISHED) {
            context.setAlarm(context.nanoTime() + SNAPSHOT_PAUSE_NANOS);
        }
    }

    // A refusal is only counted: an event about it would come straight back here.

    @OnDrop("progressPackets")
    void progressRefused(Bytes data, int unused) {
        countDrop();
    }

    @OnDrop("eventPackets")
    void eventRefused(Bytes data, int unused) {
        countDrop();
    }

    @OnDrop("telemetryPackets")
    void telemetryRefused(Bytes data, int unused) {
        countDrop();
    }

    @OnDrop("errorPackets")
    void errorRefused(Bytes data, int unused) {
        countDrop();
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        context.buffers().release(handle);
    }

    private void startSnapshot() {
        nextChannelId = 0;
        ticksSinceSnapshot = 0;
        context.setAlarm(context.nanoTime());
    }

    /**
     * A repeat says that the value still holds, so its packet has the time of sending. Under the value's own time, an archive
     * would get one sample again and again, ever further in the past.
     */
    private void sendLatest(Bytes record, long now) {
        if (repeating) {
            send(out.telemetryPackets(), TelemetryPacket.CHANNEL_APID, now, record);
        } else {
            sendRecord(out.telemetryPackets(), TelemetryPacket.CHANNEL_APID, record);
        }
    }

    private void packValue(long time, int id, Bytes value) {
        payload.clear().i64(time).i16(id).bytes(value, Buffers.MAX);
    }

    /** The packet takes the record's time, since that is what a ground system stamps its contents with. */
    private void sendRecord(ComSink to, int apid, Bytes record) {
        if (record.length() < RECORD_HEADER_BYTES
                || record.length() != RECORD_HEADER_BYTES + record.u8(RECORD_HEADER_BYTES - 1)) {
            countDrop();
        } else {
            send(to, apid, fields.reset(record).i64(), record);
        }
    }

    private void send(ComSink to, int apid, long time, Bytes contents) {
        to.com(TelemetryPacket.write(packet, apid, counts.next(apid), time, contents), 0);
    }

    private void countDrop() {
        out.droppedPackets(++dropped);
    }
}
