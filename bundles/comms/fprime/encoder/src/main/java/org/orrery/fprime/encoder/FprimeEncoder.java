package org.orrery.fprime.encoder;

import java.util.List;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.LinkListener;
import org.orrery.comms.PlaybackSink;
import org.orrery.comms.UplinkListener;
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
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.Tick;
import org.orrery.fprime.DispatcherEvent;
import org.orrery.fprime.Packets;
import org.orrery.fprime.ValueWriter;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.Unpacker;

/** Turns events, telemetry and the progress of commands into F Prime packets, one in each. */
@Passive
public final class FprimeEncoder {
    private static final int NO_ID = 0;
    private static final int FINISHED = Integer.MAX_VALUE;

    interface Outputs {
        /** The events of F Prime's command dispatcher. */
        @Output
        ComSink progressPackets();

        /** The events, one in each packet. */
        @Output
        ComSink eventPackets();

        /** The samples, one in each packet. */
        @Output
        ComSink telemetryPackets();

        /** Takes back each buffer that came in. */
        @Output
        BufferSink deallocate();

        /** Tells how much waits in the link's queue. If it is left open, nothing is played back for this link's sake. */
        @Output(optional = true)
        Backlog queue();

        /** Where the snapshot comes from. */
        @Output
        Outlet<TelemetryReader> reader();

        /** An event or a sample was not sent, since the GDS could not have decoded it. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "{} {x} was not sent: {}. Its sender must keep to the dictionary",
                throttle = 3,
                throttleSeconds = 60)
        void notEncoded(Content content, @U16 int id, Cause cause);

        /** How many events and samples the GDS could not have decoded. */
        @Telemetry
        void recordsSkipped(@U32 int count);
    }

    /** What a record holds. */
    enum Content {
        EVENT,
        CHANNEL
    }

    /** Why a record was not encoded. */
    enum Cause {
        UNKNOWN_ID,
        NOT_OF_ITS_TYPE,
        MALFORMED_RECORD
    }

    /**
     * The pace of the snapshot, in which a new peer gets the latest value of every channel.
     *
     * @param snapshotBatch how many samples of a new peer's snapshot are sent at once, and then on each tick. The queue
     *     must have room for them
     * @param snapshotTicks how many ticks after its end the snapshot is sent again, or 0 for never. The GDS takes a
     *     connection before its web server is listening, and keeps nothing for a client that comes later
     */
    record Settings(
            @Default("256") @Range(min = 1, max = 65_535) int snapshotBatch,
            @Default("10") @Range(min = 0, max = 65_535) int snapshotTicks) {}

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final transient Dictionary dictionary;
    private final transient Packer packet = new Packer(Packets.MAX_BYTES);
    private final transient ValueWriter values = new ValueWriter();
    private final transient Bytes window = new Bytes();
    private final transient Unpacker record = new Unpacker();
    private final transient Latest latest = new Latest();

    private boolean up;

    /** The id from which the snapshot goes on. A place in the dictionary would not outlast a swap. */
    private int nextChannelId;

    private int ticksSinceSnapshot;
    private int skipped;

    FprimeEncoder(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        dictionary = context.system().dictionary();
    }

    @SetUp
    void setUp() {
        out.recordsSkipped(skipped);
    }

    /** Takes a packed event. It is sent on with or without a peer, to wait in the queue. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void eventBuffers(long handle) {
        try {
            sendRecord(Content.EVENT, handle);
        } finally {
            out.deallocate().buffer(handle);
        }
    }

    /** Takes a packed sample. With no peer it is let go, since it would be stale when one came. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void telemetryBuffers(long handle) {
        try {
            if (up) {
                sendRecord(Content.CHANNEL, handle);
            }
        } finally {
            out.deallocate().buffer(handle);
        }
    }

    /**
     * Answers a command, whose tag is its opcode. The time is read on the caller's thread, because the GDS's test API sorts
     * by time and expects a command's own events between its dispatch and its completion.
     */
    @Input(type = UplinkListener.class, kind = Kind.GUARDED)
    void progress(int tag, int id, UplinkStage stage) {
        out.progressPackets()
                .com(DispatcherEvent.write(packet, context.time(), tag, stage).packed(), 0);
    }

    /** How much waits in the link's queue, if the link has a peer. */
    @Input(type = Backlog.class, kind = Kind.GUARDED)
    int backlog() {
        return up ? Backlog.ask(out.queue()) : Backlog.NO_PEER;
    }

    /** Takes an event or sample of the past. With no peer it is let go, so that it takes no room from live events. */
    @Input(type = PlaybackSink.class, kind = Kind.GUARDED)
    void playback(boolean isEvent, long time, int id, Bytes bytes) {
        if (up) {
            send(isEvent ? Content.EVENT : Content.CHANNEL, time, id, bytes);
        }
    }

    /** Starts the snapshot when a peer comes. */
    @Input(type = LinkListener.class, kind = Kind.GUARDED)
    void link(boolean nowUp) {
        up = nowUp;
        startSnapshot();
    }

    /** Sends the next batch of a snapshot that is under way, or starts one that is due. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        if (nextChannelId != FINISHED) {
            continueSnapshot();
        } else if (settings.snapshotTicks() > 0 && ++ticksSinceSnapshot >= settings.snapshotTicks()) {
            startSnapshot();
        }
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        context.buffers().release(handle);
    }

    private void startSnapshot() {
        nextChannelId = 0;
        ticksSinceSnapshot = 0;
        continueSnapshot();
    }

    private void continueSnapshot() {
        if (!up || !out.reader().isConnected()) {
            return;
        }
        List<Entry<ChannelDefinition>> channels = dictionary.channels().all();
        int next = dictionary.channels().indexFrom(nextChannelId);
        for (int sent = 0; sent < settings.snapshotBatch() && next < channels.size(); next++) {
            int id = channels.get(next).id();
            if (out.reader().get().read(id, latest)) {
                send(Content.CHANNEL, latest.time(), id, latest.value());
                sent++;
            }
        }
        nextChannelId = next < channels.size() ? channels.get(next).id() : FINISHED;
    }

    /** An event and a sample are packed alike: a time, an id, and the bytes after their length. */
    private void sendRecord(Content content, long handle) {
        record.reset(context.buffers().read(handle, window));
        if (record.remaining() < Long.BYTES + Short.BYTES + Byte.BYTES) {
            skip(content, NO_ID, Cause.MALFORMED_RECORD);
            return;
        }
        long time = record.i64();
        int id = record.u16();
        int length = record.u8();
        if (length == record.remaining()) {
            send(content, time, id, record.raw(length));
        } else {
            skip(content, id, Cause.MALFORMED_RECORD);
        }
    }

    private void send(Content content, long time, int id, Bytes value) {
        boolean event = content == Content.EVENT;
        Section<?> section = event ? eventsWith(id) : dictionary.channels();
        int index = section.indexOf(id);
        if (index < 0) {
            skip(content, id, Cause.UNKNOWN_ID);
            return;
        }
        Packets.begin(packet, event ? Packets.EVENT : Packets.TELEMETRY, id, time);
        if (values.write(section.all().get(index).definition().type(), value, packet)) {
            (event ? out.eventPackets() : out.telemetryPackets()).com(packet.packed(), 0);
        } else {
            skip(content, id, Cause.NOT_OF_ITS_TYPE);
        }
    }

    /** An event may have been on its way when a swap took it out of the dictionary. */
    private Section<?> eventsWith(int id) {
        return dictionary.events().indexOf(id) < 0 ? dictionary.formerEvents() : dictionary.events();
    }

    private void skip(Content content, int id, Cause cause) {
        out.recordsSkipped(++skipped);
        out.notEncoded(content, id, cause);
    }
}
