package org.orrery.ccsds.framer;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.orrery.ccsds.FramingSink;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TmFrame;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnResume;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;

/**
 * Stands between a queue and a link, and hands on space packets: bare, or packed into TM frames of a fixed size.
 *
 * <p>Bare packets and their statuses pass straight through, on their senders' threads. With frames it keeps the status protocol
 * with each side by itself: it asks the queue for packets until a frame is full, and sends the link one frame for each success.
 */
@Active
public final class CcsdsFramer {

    interface Outputs {
        /** To the link: each packet, or each frame. */
        @Output
        Outlet<ComSink> link();

        /** To the queue: one status for each packet, and one when the link comes up or goes down. */
        @Output
        ComStatusSink status();

        /** Takes back each buffer that came in. If it is left open, they go straight to their pool. */
        @Output(optional = true)
        Outlet<BufferSink> deallocate();

        /** A message was dropped, since it would have put the ground out of step. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Dropped a message of {} bytes that is not one whole space packet of at most 2048",
                throttle = 3,
                throttleSeconds = 60)
        void notAPacket(@U32 int length);

        /** The two directions of the link are set up differently, which is seldom meant. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "The framer has frames {} and spacecraft-id {}, but the deframer has {} and {}. Set both alike")
        void framingDiffers(boolean frames, @U16 int spacecraftId, boolean uplinkFrames, @U16 int uplinkSpacecraftId);

        /** Messages that were not packets, or that came unasked when there was no room. */
        @Telemetry
        void droppedPackets(@U32 int count);
    }

    /**
     * The framing. Without frames, the other settings do nothing.
     *
     * @param frames whether packets travel in TM frames
     * @param spacecraftId with frames: the id in each
     * @param virtualChannel with frames: the channel that all are on
     * @param frameBytes with frames: the length of every one
     * @param fillInterval a frame that is not full leaves only when no frame has for this long
     */
    record Settings(
            @Default("false") boolean frames,

            @Default("68") @Range(min = 0, max = TmFrame.MAX_SPACECRAFT_ID)
            int spacecraftId,

            @Default("0") @Range(min = 0, max = TmFrame.MAX_VIRTUAL_CHANNEL)
            int virtualChannel,

            @Default("1024") @Range(min = 16, max = TmFrame.MAX_BYTES)
            int frameBytes,

            @Default("10 ms") Duration fillInterval) {}

    /** Where the framer stands with the link, when it makes frames. */
    private enum LinkState {
        DOWN,
        READY,
        SENDING
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private final transient Bytes window = new Bytes();
    private final FrameBuilder builder;
    private final Agreement agreement;

    /** Whether the queue's last status was a success that it has not yet used. */
    private final AtomicBoolean asked = new AtomicBoolean();

    /** Failures that wait in the framer's own queue. Until they are handled, a frame might reach a new peer. */
    private final AtomicInteger unseenFailures = new AtomicInteger();

    /** The setting that the fields below go with. It differs only between a swap and {@link #adapt}. */
    private boolean madeFrames;

    private LinkState link = LinkState.DOWN;
    private boolean answerOwed;

    /** The link never saw the last send, so it will give no status for it. */
    private boolean sendRefused;

    private long fillAfterNanos;
    private int dropped;

    CcsdsFramer(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        builder = new FrameBuilder(settings.spacecraftId(), settings.virtualChannel(), settings.frameBytes());
        agreement = new Agreement(out, settings);
        madeFrames = settings.frames();
        fillAfterNanos = context.nanoTime();
    }

    @SetUp
    void setUp() {
        out.droppedPackets(dropped);
    }

    /** Fits what it has taken over to settings that may be new. */
    @OnResume
    void adapt() {
        if (settings.frames() && !madeFrames) {
            link = asked.get() ? LinkState.READY : LinkState.DOWN;
        } else if (!settings.frames() && madeFrames) {
            leaveFrames();
        }
        madeFrames = settings.frames();
        long now = context.nanoTime();
        fillAfterNanos =
                now + Math.min(fillAfterNanos - now, settings.fillInterval().toNanos());
        if (builder.hasPackets() || agreement.isOutOfDate()) {
            context.setAlarm(now);
        }
    }

    /** Takes one whole space packet. */
    @Input(type = ComSink.class, kind = Kind.GUARDED)
    void packets(Bytes packet, int unused) {
        boolean wasAsked = asked.getAndSet(false);
        boolean whole = isWholePacket(packet);
        if (!whole) {
            out.notAPacket(packet.length());
            out.droppedPackets(++dropped);
        }
        if (settings.frames()) {
            if (whole && !builder.add(packet)) {
                out.droppedPackets(++dropped);
            }
            answerOwed = true;
            advance();
        } else if (whole) {
            out.link().get().com(packet, 0);
        } else {
            answer(wasAsked ? ComStatus.SUCCESS : ComStatus.FAILURE);
        }
    }

    /** Takes a buffer that holds one whole space packet, and gives it back. */
    @Input(type = BufferSink.class, kind = Kind.GUARDED)
    void buffers(long handle) {
        try {
            packets(context.buffers().read(handle, window), 0);
        } finally {
            if (out.deallocate().isConnected()) {
                out.deallocate().get().buffer(handle);
            } else {
                context.buffers().release(handle);
            }
        }
    }

    @BeforeQueue("linkStatus")
    Admission admit(ComStatus status) {
        if (!settings.frames()) {
            answer(status);
            return Admission.SKIP;
        }
        if (status == ComStatus.FAILURE) {
            unseenFailures.incrementAndGet();
        }
        return Admission.CONTROL;
    }

    /** Takes the link's statuses. */
    @Input(type = ComStatusSink.class, kind = Kind.ASYNC)
    void linkStatus(ComStatus status) {
        sendRefused = false;
        if (status == ComStatus.FAILURE) {
            unseenFailures.decrementAndGet();
        }
        if (settings.frames()) {
            if (status == ComStatus.SUCCESS) {
                link = LinkState.READY;
            } else {
                goDown();
            }
            advance();
        } else if (status == ComStatus.SUCCESS) {
            // It was queued before frames were switched off. A failure is not passed on, as a later success may have
            // been.
            ask();
        }
    }

    @OnDrop("linkStatus")
    void statusDiscarded(ComStatus status) {
        if (status == ComStatus.FAILURE) {
            unseenFailures.decrementAndGet();
        }
    }

    @BeforeQueue("uplinkFraming")
    Admission admitFraming(boolean frames, int spacecraftId) {
        agreement.expectNews();
        return Admission.CONTROL;
    }

    /** Takes the deframer's settings, to compare. */
    @Input(type = FramingSink.class, kind = Kind.ASYNC)
    void uplinkFraming(boolean frames, int spacecraftId) {
        agreement.hear(frames, spacecraftId);
    }

    @OnDrop("link")
    void linkRefused(Bytes data, int unused) {
        sendRefused = true;
        if (settings.frames()) {
            goDown();
        } else {
            answer(ComStatus.FAILURE);
        }
        if (out.link().isConnected()) {
            context.setAlarm(context.nanoTime() + settings.fillInterval().toNanos());
        }
    }

    @OnConnect("link")
    void linkCame() {
        resume();
    }

    /** A queue that comes late has missed the success, or has lost the packet that it would have answered. */
    @OnConnect("status")
    void queueCame() {
        if (asked.get()) {
            out.status().status(ComStatus.SUCCESS);
        }
    }

    @OnAlarm
    void alarm() {
        agreement.review();
        resume();
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        context.buffers().release(handle);
    }

    private void resume() {
        boolean retry = sendRefused && out.link().isConnected();
        if (retry) {
            sendRefused = false;
            link = LinkState.READY;
        }
        if (settings.frames()) {
            advance();
        } else if (retry) {
            ask();
        }
    }

    /** Sends a frame if one may go, and then asks for a packet if one is needed. */
    private void advance() {
        if (link == LinkState.READY && unseenFailures.get() == 0 && builder.hasPackets()) {
            long now = context.nanoTime();
            if (builder.hasFullFrame() || now - fillAfterNanos >= 0) {
                fillAfterNanos = now + settings.fillInterval().toNanos();
                link = LinkState.SENDING;
                out.link().get().com(builder.nextFrame(), 0);
            } else {
                context.setAlarm(fillAfterNanos);
            }
        }
        if (link == LinkState.DOWN) {
            if (answerOwed) {
                answerOwed = false;
                answer(ComStatus.FAILURE);
            }
        } else if (!asked.get() && !builder.hasFullFrame()) {
            answerOwed = false;
            answer(ComStatus.SUCCESS);
        }
    }

    /** The packets that wait for a frame are dropped: the link has asked for one message at most. */
    private void leaveFrames() {
        int lost = builder.dropAll();
        if (lost > 0) {
            dropped += lost;
            out.droppedPackets(dropped);
        }
        answerOwed = false;
        if (link == LinkState.READY) {
            ask();
        }
    }

    private void ask() {
        if (!asked.get()) {
            answer(ComStatus.SUCCESS);
        }
    }

    private void goDown() {
        link = LinkState.DOWN;
        builder.dropCarried();
        answerOwed |= asked.get();
    }

    private void answer(ComStatus status) {
        asked.set(status == ComStatus.SUCCESS);
        out.status().status(status);
    }

    private static boolean isWholePacket(Bytes data) {
        return data.length() >= SpacePacket.MIN_BYTES
                && data.length() <= ComSink.MAX_BYTES
                && SpacePacket.version(data) == 0
                && SpacePacket.length(data) == data.length();
    }
}
