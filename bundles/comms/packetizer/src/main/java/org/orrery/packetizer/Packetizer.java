package org.orrery.packetizer;

import java.util.Optional;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.comms.PlaybackSink;
import org.orrery.comms.ring.MessageRing;
import org.orrery.component.Active;
import org.orrery.component.BufferSpace;
import org.orrery.component.ConnectorException;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.OnRetire;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Refusal;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.Buffers;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;
import org.orrery.value.StringCutter;

/**
 * Packs each event and each telemetry value into a pooled buffer, and sends it at once on the caller's thread. While there is
 * no buffer, events wait in a backlog and values are refused, which leaves them fresh in the store.
 */
@Active
public final class Packetizer {
    /** A time, an id and a length: what an event's record and a value's both start with. */
    private static final int HEADER_BYTES = 11;

    private static final int MAX_SPARES = 16;

    /** A backlog leaves a few at a time, so that it does not overflow the queues of the links. */
    private static final int EVENTS_PER_RETRY = 16;

    private static final long RETRY_NANOS = 20_000_000;

    /** More than one, so that no stream of new events can keep a backlog from shrinking. */
    private static final int EVENTS_PER_ARRIVAL = 2;

    interface Outputs {
        /** Each buffer holds one packed EventRecord, with its strings cut to fit the event buffer. */
        @Output
        BufferSink eventBuffers();

        /** Each buffer holds one packed DataProductRecord. */
        @Output
        BufferSink telemetryBuffers();

        /** Lends the buffers. */
        @Output
        Outlet<BufferSource> allocate();

        /** Takes back the spare buffers. */
        @Output
        BufferSink deallocate();

        /** To each link's encoder: what is played back. It needs no buffer. */
        @Output
        Outlets<PlaybackSink> linkPlayback();

        /** To each link's encoder: how much waits for that link. */
        @Output
        Outlets<Backlog> linkBacklog();

        /** The backlog was full. This is raised when it has drained, so that it reaches the ground. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "{} events were not downlinked, since the backlog was full",
                throttle = 3,
                throttleSeconds = 60)
        void backlogOverflowed(@U64 long events);

        /** A record was dropped that cannot be made to fit the assembly's buffer. Only hand-written bundles send such. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "Event or channel {x} was not downlinked: its {} bytes do not fit in a buffer of {}",
                throttle = 3,
                throttleSeconds = 60)
        void tooLong(@U16 int id, @U32 int length, @U8 int buffer);

        /** How many events are waiting for a buffer. */
        @Telemetry
        void backlog(@U32 int events);

        /** How many events found the backlog full, and how many records were too long, together. */
        @Telemetry(warnAbove = 0)
        void dropped(@U64 long records);

        /** How many times a value was refused, for its sender to offer again. */
        @Telemetry
        void valuesDeferred(@U64 long times);
    }

    /**
     * How it copes with an empty pool.
     *
     * @param backlog how many events can wait for a buffer
     * @param spareBuffers how many more buffers must be free for a record to go, if the next stage needs some to copy it
     */
    record Settings(
            @Default("1024") @Range(min = 1, max = 100_000) int backlog,
            @Default("0") @Range(min = 0, max = MAX_SPARES) int spareBuffers) {}

    private final Outputs out;
    private final Context context;
    private final transient Dictionary dictionary;
    private final transient StringCutter cutter = new StringCutter();
    private final transient Packer eventRecord = new Packer(HEADER_BYTES + Buffers.MAX);
    private final transient Packer valueRecord = new Packer(HEADER_BYTES + Buffers.MAX);
    private final transient Bytes window = new Bytes();
    private final transient Refusal refusal = new Refusal();

    /** They are on loan only within one call. */
    private final transient long[] spares;
    /** A send can raise an event or write a channel, which in a system with no logger or store comes straight back here. */
    private transient boolean sending;

    private transient boolean sendRefused;

    private final MessageRing backlog;
    private boolean reviewDue;
    private long unreportedOverflow;
    private long dropped;
    private long valuesDeferred;

    Packetizer(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        dictionary = context.system().dictionary();
        spares = new long[settings.spareBuffers()];
        backlog = new MessageRing(
                settings.backlog(), HEADER_BYTES + dictionary.buffers().event());
    }

    @SetUp
    void publishCounts() {
        out.backlog(backlog.size());
        out.dropped(dropped);
        out.valuesDeferred(valuesDeferred);
    }

    /** The events to pack. They keep their order. */
    @Input(type = EventSink.class, kind = Kind.GUARDED)
    void events(long time, int id, Bytes parameters) {
        if (backlog.isFull()) {
            sendEvents(1);
        }
        Bytes fitted = fit(id, parameters);
        if (fitted.length() > dictionary.buffers().event()) {
            dropTooLong(id, parameters, dictionary.buffers().event());
        } else if (backlog.isFull()) {
            dropped++;
            unreportedOverflow++;
        } else {
            backlog.offer(pack(eventRecord, time, id, fitted));
            sendEvents(EVENTS_PER_ARRIVAL);
        }
        if (backlog.size() > 0) {
            reviewSoon();
        }
    }

    /** The values to pack. One that cannot be sent now is refused. */
    @Input(type = TelemetrySink.class, kind = Kind.GUARDED)
    void telemetry(long time, int id, Bytes value) {
        if (value.length() > dictionary.buffers().telemetry()) {
            dropTooLong(id, value, dictionary.buffers().telemetry());
        } else if (sending || !send(pack(valueRecord, time, id, value), Stream.TELEMETRY)) {
            valuesDeferred++;
            reviewSoon();
            throw refusal;
        }
    }

    /** The events that wait here, and what waits for the busiest link that has a peer. */
    @Input(type = Backlog.class, kind = Kind.GUARDED)
    int playbackBacklog() {
        int most = Backlog.NO_PEER;
        for (int i = 0; i < out.linkBacklog().size(); i++) {
            most = Math.max(most, Backlog.ask(out.linkBacklog().get(i)));
        }
        return most == Backlog.NO_PEER ? most : most + backlog.size();
    }

    /** Events and values of the past, for every link. Their sender waits until playbackBacklog is 0. */
    @Input(type = PlaybackSink.class, kind = Kind.GUARDED)
    void playback(boolean isEvent, long time, int id, Bytes bytes) {
        Bytes fitted = isEvent ? fit(id, bytes) : bytes;
        int buffer =
                isEvent ? dictionary.buffers().event() : dictionary.buffers().telemetry();
        if (fitted.length() > buffer) {
            dropTooLong(id, bytes, buffer);
            return;
        }
        for (int i = 0; i < out.linkPlayback().size(); i++) {
            out.linkPlayback().get(i).play(isEvent, time, id, fitted);
        }
    }

    /** Runs soon after something could not be sent, and never while all is well. */
    @OnAlarm
    void review() {
        reviewDue = false;
        sendEvents(EVENTS_PER_RETRY);
        if (backlog.size() > 0) {
            reviewSoon();
        } else if (unreportedOverflow > 0) {
            long events = unreportedOverflow;
            unreportedOverflow = 0;
            out.backlogOverflowed(events);
        }
        publishCounts();
    }

    @OnDrop("eventBuffers")
    void eventRefused(long handle) {
        sendRefused = true;
        context.buffers().release(handle);
    }

    @OnDrop("telemetryBuffers")
    void valueRefused(long handle) {
        sendRefused = true;
        context.buffers().release(handle);
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        context.buffers().release(handle);
    }

    @Migrate("backlog")
    void takeOver(MessageRing before) {
        if (!backlog.canHold(before)) {
            throw new IllegalStateException(before.size()
                    + " events are waiting. Set backlog to that or more, or wait until they have been sent");
        }
        backlog.takeOver(before);
    }

    /** The events are the successor's now. A rollback that has to fall back on this object must not send them again. */
    @OnRetire
    void letGo() {
        backlog.clear();
    }

    private enum Stream {
        EVENTS,
        TELEMETRY
    }

    private static Bytes pack(Packer record, long time, int id, Bytes body) {
        return record.clear().i64(time).i16(id).bytes(body, Buffers.MAX).packed();
    }

    /** The parameters with their strings cut, or as they came if the dictionary does not describe them. */
    private Bytes fit(int id, Bytes parameters) {
        Optional<Entry<EventDefinition>> entry = dictionary.events().byId(id);
        if (entry.isEmpty()) {
            entry = dictionary.formerEvents().byId(id);
        }
        try {
            return entry.isEmpty()
                    ? parameters
                    : cutter.fit(
                            entry.get().definition().type(),
                            parameters,
                            dictionary.buffers().event());
        } catch (PackingException notThatEvent) {
            return parameters;
        }
    }

    private void dropTooLong(int id, Bytes body, int buffer) {
        dropped++;
        reviewSoon();
        out.tooLong(id, body.length(), buffer);
    }

    private void sendEvents(int limit) {
        for (int sent = 0; sent < limit && !sending && backlog.size() > 0; sent++) {
            if (!send(backlog.peek(window), Stream.EVENTS)) {
                return;
            }
            backlog.remove();
        }
    }

    private boolean send(Bytes record, Stream stream) {
        sending = true;
        try {
            long handle = allocateWithSpares(record.length());
            if (handle == BufferSpace.NONE) {
                return false;
            }
            context.buffers().write(handle, 0, record);
            sendRefused = false;
            if (stream == Stream.EVENTS) {
                out.eventBuffers().buffer(handle);
            } else {
                out.telemetryBuffers().buffer(handle);
            }
            return !sendRefused;
        } finally {
            sending = false;
        }
    }

    /** A buffer, unless taking it would leave the next stage without: it could then only drop what it is sent. */
    private long allocateWithSpares(int size) {
        int held = 0;
        for (; held < spares.length; held++) {
            spares[held] = allocate(size);
            if (spares[held] == BufferSpace.NONE) {
                break;
            }
        }
        long handle = held == spares.length ? allocate(size) : BufferSpace.NONE;
        for (int i = 0; i < held; i++) {
            out.deallocate().buffer(spares[i]);
        }
        return handle;
    }

    private long allocate(int size) {
        try {
            return out.allocate().isConnected() ? out.allocate().get().allocate(size) : BufferSpace.NONE;
        } catch (ConnectorException managerHasGone) {
            return BufferSpace.NONE;
        }
    }

    private void reviewSoon() {
        if (!reviewDue) {
            reviewDue = true;
            context.setAlarm(context.nanoTime() + RETRY_NANOS);
        }
    }
}
