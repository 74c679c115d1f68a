package org.orrery.comqueue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.orrery.comms.Backlog;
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
import org.orrery.component.Migrate;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnRetire;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Severity;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.Packer;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.Unpacker;

/**
 * Holds a link's outgoing messages in a queue for each port, and sends one for each SUCCESS that the link reports. Priority 0
 * is served first, and equals take turns. Nothing leaves before the first SUCCESS.
 */
@Active(queueDepth = 64)
public final class ComQueue {
    /** The length of the depth channels, which fills the default telemetry buffer. */
    private static final int MARKS = 8;

    private static final int MAX_DEPTH = 100_000;
    private static final int MAX_OFFERS = 10;
    private static final long RETRY_NANOS = 100_000_000;

    interface Outputs {
        /** The messages of the Com queues. While it has no receiver, they wait. */
        @Output(optional = true)
        Outlet<ComSink> comQueueSend();

        /** The buffers of the buffer queues, which then belong to the receiver. While it has none, they wait. */
        @Output(optional = true)
        Outlet<BufferSink> buffQueueSend();

        /** Takes back the buffers that are dropped. If it is left open, they go straight to their pool. */
        @Output(optional = true)
        Outlet<BufferSink> deallocate();

        /** A queue was full, and the new message was dropped. It says no more until it has sent one. */
        @Event(
                name = "QueueOverflow",
                severity = Severity.WARNING_HI,
                format = "{} {} is full, and is dropping new messages")
        void queueOverflow(QueueType queueType, @U32 int index);

        /** A message was dropped, since it is longer than its queue allows. */
        @Event(
                name = "MessageTooLong",
                severity = Severity.WARNING_HI,
                format = "Com queue {} dropped a message of {} bytes. Raise its bytes from {}",
                throttle = 3,
                throttleSeconds = 60)
        void messageTooLong(@U32 int index, @U16 int length, @U16 int limit);

        /** The high-water mark of each Com queue since the last run. The eighth is the highest from there on. */
        @Telemetry(name = "comQueueDepth")
        void comQueueDepth(@Length(MARKS) @U32 int[] messages);

        /** The high-water mark of each buffer queue since the last run. The eighth is the highest from there on. */
        @Telemetry(name = "buffQueueDepth")
        void buffQueueDepth(@Length(MARKS) @U32 int[] messages);

        /** How many messages have been dropped, for any cause. */
        @Telemetry(name = "dropped")
        void dropped(@U64 long messages);

        /** How many found their queue full, were too long, found the component's inbox full, or were refused by the next stage. */
        @Telemetry(name = "dropCauses")
        void dropCauses(@U64 long overflow, @U64 long tooLong, @U64 long inboxFull, @U64 long refused);
    }

    /** The two kinds of port. */
    enum QueueType {
        COM_QUEUE,
        BUFFER_QUEUE
    }

    /**
     * The queue of one index of comQueueIn.
     *
     * @param depth how many messages it holds. With 0, every message overflows
     * @param priority from 0, which is served first, to the number of queues
     * @param bytes the longest message. The queue reserves depth times this
     */
    record ComEntry(
            @Range(min = 0, max = MAX_DEPTH) int depth,
            @Range(min = 0) int priority,

            @Default("512") @Range(min = 1, max = ComSink.MAX_BYTES)
            int bytes) {}

    /**
     * The queue of one index of buffQueueIn.
     *
     * @param depth how many buffers it holds. With 0, every buffer overflows
     * @param priority from 0, which is served first, to the number of queues
     */
    record BufferEntry(
            @Range(min = 0, max = MAX_DEPTH) int depth,
            @Range(min = 0) int priority) {}

    /**
     * The queues.
     *
     * @param comQueues a queue for each index of comQueueIn
     * @param bufferQueues a queue for each index of buffQueueIn
     * @param overflowQuietTime the least time between two QueueOverflow events about one queue
     */
    record Settings(
            List<ComEntry> comQueues,
            List<BufferEntry> bufferQueues,
            @Default("0 s") Duration overflowQuietTime) {}

    private enum State {
        /** For a SUCCESS. */
        WAITING,
        /** The link can take a message, and there is none. */
        READY,
        /** The next stage refused a message, so no status will come. The alarm tries again. */
        RETRYING
    }

    private final Outputs out;
    private final Context context;
    private final transient long quietNanos;
    private final transient Bytes window = new Bytes();
    private final transient Packer handleOut = new Packer(Long.BYTES);
    private final transient Unpacker handleIn = new Unpacker();
    private final transient int[] marks = new int[MARKS];
    private transient boolean sendRefused;
    private transient long publishedDrops = -1;

    private final QueueTable queues;
    private State state = State.WAITING;
    private long overflowDrops;
    private long tooLongDrops;
    private long refusedDrops;

    /** How many messages the queues hold, for other threads to read. */
    private volatile int held;
    /** Counted on the senders' threads. */
    private final AtomicLong inboxDrops = new AtomicLong();

    ComQueue(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        requireEntries("comQueueIn", "com-queues", settings.comQueues().size());
        requireEntries("buffQueueIn", "buffer-queues", settings.bufferQueues().size());
        queues = new QueueTable(settings.comQueues(), settings.bufferQueues());
        quietNanos = settings.overflowQuietTime().toNanos();
    }

    /** Messages to queue by copy. Their context is not kept. */
    @Input(type = ComSink.class, kind = Kind.ASYNC, size = Input.ANY)
    void comQueueIn(int index, Bytes data, int comContext) {
        PortQueue queue = queues.com(index);
        if (data.length() > queue.messageBytes) {
            tooLongDrops++;
            out.messageTooLong(index, data.length(), queue.messageBytes);
        } else {
            enqueue(queue, data);
        }
    }

    /** Buffers to queue by handle. */
    @Input(type = BufferSink.class, kind = Kind.ASYNC, size = Input.ANY)
    void buffQueueIn(int index, long handle) {
        if (!enqueue(queues.buffer(index), handleOut.clear().i64(handle).packed())) {
            giveBack(handle);
        }
    }

    /** The link's status. SUCCESS lets one message go, and FAILURE pauses until the next SUCCESS. */
    @Input(type = ComStatusSink.class, kind = Kind.ASYNC)
    void comStatusIn(ComStatus status) {
        if (status == ComStatus.SUCCESS) {
            sendNext();
        } else {
            state = State.WAITING;
        }
    }

    /** Writes the high-water marks and clears them, and writes the counts of drops if they have changed. */
    @Input(type = Tick.class, kind = Kind.ASYNC)
    void run(long time, int count) {
        out.comQueueDepth(queues.takeHighWater(QueueType.COM_QUEUE, marks));
        out.buffQueueDepth(queues.takeHighWater(QueueType.BUFFER_QUEUE, marks));
        long inbox = inboxDrops.get();
        long drops = overflowDrops + tooLongDrops + inbox + refusedDrops;
        if (drops != publishedDrops) {
            publishedDrops = drops;
            out.dropped(drops);
            out.dropCauses(overflowDrops, tooLongDrops, inbox, refusedDrops);
        }
    }

    /** How many messages are in the queues, and in the inbox on their way there. */
    @Input(type = Backlog.class, kind = Kind.SYNC)
    int backlog() {
        return context.self().queue().waiting() + held;
    }

    /** A lost status would stall the link for good. */
    @BeforeQueue("comStatusIn")
    Admission admitStatus(ComStatus status) {
        return Admission.CONTROL;
    }

    @OnDrop("comQueueIn")
    void comNotAdmitted(int index, Bytes data, int comContext) {
        inboxDrops.incrementAndGet();
    }

    @OnDrop("buffQueueIn")
    void bufferNotAdmitted(int index, long handle) {
        inboxDrops.incrementAndGet();
        giveBack(handle);
    }

    @OnDrop("comQueueSend")
    void comRefused(Bytes data, int comContext) {
        sendRefused = true;
    }

    @OnDrop("buffQueueSend")
    void bufferRefused(long handle) {
        sendRefused = true;
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        context.buffers().release(handle);
    }

    @OnConnect("comQueueSend")
    void comReceiverCame() {
        sendIf(State.READY);
    }

    @OnConnect("buffQueueSend")
    void bufferReceiverCame() {
        sendIf(State.READY);
    }

    @OnAlarm
    void retry() {
        sendIf(State.RETRYING);
    }

    @TearDown
    void giveBackAll() {
        for (int position = 0; position < queues.size(); position++) {
            PortQueue queue = queues.at(position);
            while (queue.type == QueueType.BUFFER_QUEUE && !queue.isEmpty()) {
                giveBack(oldestHandle(queue));
                queue.remove();
            }
        }
    }

    @Migrate("queues")
    void takeOver(QueueTable before) {
        queues.takeOver(before);
    }

    /** The messages are the successor's now. A rollback that has to fall back on this object must not send them again. */
    @OnRetire
    void letGo() {
        for (int position = 0; position < queues.size(); position++) {
            queues.at(position).clear();
        }
    }

    private boolean enqueue(PortQueue queue, Bytes message) {
        if (queue.offer(message)) {
            held = queues.messages();
            sendIf(State.READY);
            return true;
        }
        overflowDrops++;
        if (queue.passesThrottle(context.nanoTime(), quietNanos)) {
            out.queueOverflow(queue.type, queue.index);
        }
        return false;
    }

    private void sendIf(State required) {
        if (state == required) {
            sendNext();
        }
    }

    private void sendNext() {
        int position = queues.takeTurn(
                out.comQueueSend().isConnected(), out.buffQueueSend().isConnected());
        if (position == QueueTable.NONE) {
            state = State.READY;
            return;
        }
        PortQueue queue = queues.at(position);
        state = State.WAITING;
        sendRefused = false;
        if (queue.type == QueueType.COM_QUEUE) {
            out.comQueueSend().get().com(queue.peek(window), 0);
        } else {
            out.buffQueueSend().get().buffer(oldestHandle(queue));
        }
        if (sendRefused) {
            retryLater(queue);
        } else {
            queue.remove();
            queue.clearThrottle();
        }
        held = queues.messages();
    }

    /** Keeps a refused message for a few more offers: enough for a busy receiver, while one that it never takes cannot stall the rest. */
    private void retryLater(PortQueue queue) {
        state = State.RETRYING;
        context.setAlarm(context.nanoTime() + RETRY_NANOS);
        boolean isBuffer = queue.type == QueueType.BUFFER_QUEUE;
        boolean receiverGaveItBack = isBuffer && !context.buffers().isLent(oldestHandle(queue));
        if (receiverGaveItBack || queue.countRefusal() == MAX_OFFERS) {
            refusedDrops++;
            if (isBuffer && !receiverGaveItBack) {
                giveBack(oldestHandle(queue));
            }
            queue.remove();
        }
    }

    private long oldestHandle(PortQueue queue) {
        return handleIn.reset(queue.peek(window)).i64();
    }

    private void giveBack(long handle) {
        if (out.deallocate().isConnected()) {
            out.deallocate().get().buffer(handle);
        } else {
            context.buffers().release(handle);
        }
    }

    private void requireEntries(String input, String setting, int entries) {
        int ports = context.inputSize(input);
        if (ports > entries) {
            throw new IllegalArgumentException(input + "[" + (ports - 1) + "] has no queue. Give " + setting
                    + " an entry for each index: it has " + entries);
        }
    }
}
