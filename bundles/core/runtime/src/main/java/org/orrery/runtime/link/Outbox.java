package org.orrery.runtime.link;

import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.runtime.gate.Waiting;

/**
 * The sending half of a link, and its accounts. A message leaves at once, on its sender's thread. In a burst, or while the lane has no
 * room, messages wait and leave in batches. Any thread may call it, and the lane's monitor guards it.
 */
final class Outbox {
    /** So many messages since the link's thread last looked make a burst. */
    private static final int BURST = 8;

    private static final long RETRY_NANOS = 1_000_000;

    private final Medium.Lane lane;
    private final int sender;
    private final @Nullable Seal seal;
    private final Waiting waiting;
    private final long patienceNanos;
    private final Runnable onBacklog;
    private final Backlog backlog = new Backlog();

    /** It grows to the longest frame so far. */
    private byte[] frame = new byte[Frames.BATCH_BYTES + Seal.TAG_BYTES];

    private boolean open;
    private long session;
    private int sequence;
    private int sinceLook;
    private boolean blocked;

    /** Whether a sender has filled a batch since the link's thread last looked. That thread would only be in its way. */
    private boolean streaming;

    /** Whether the link's thread is going to look again unasked. */
    private boolean watched;

    private int waiters;

    private long sent;
    private long delivered;
    private long lost;
    private long unsent;

    // These are of the latest session.
    private long left;
    private long confirmedDelivered;
    private long confirmedLost;

    /** The link's thread is to {@link #flush} after each run of {@code onBacklog}. */
    Outbox(Medium.Lane lane, Identity self, Waiting waiting, Runnable onBacklog) {
        this.lane = lane;
        this.waiting = waiting;
        this.onBacklog = onBacklog;
        sender = self.nodes().indexOf(self.name());
        seal = self.key().map(Seal::new).orElse(null);
        patienceNanos = self.timeoutNanos();
    }

    Sending send(int route, Bytes message, Room room, boolean waits) {
        int size = Frames.RECORD_HEADER_BYTES + message.length();
        int counts = Link.isCounted(route) ? 1 : 0;
        synchronized (lane) {
            Sending outcome = admit(size, room);
            if (outcome == Sending.FULL && message.length() <= Link.MAX_MESSAGE_BYTES) {
                outcome = makeRoom(size, room, waits ? patienceNanos : 0);
            }
            sent += counts;
            if (outcome != Sending.TAKEN) {
                lost += counts;
            } else if (open && backlog.usedBytes() == 0 && sinceLook < BURST && sendAlone(route, message)) {
                left += counts;
                if (++sinceLook == BURST) {
                    onBacklog.run();
                }
            } else {
                unsent += counts;
                postpone(route, message, room);
            }
            return outcome;
        }
    }

    /** Counts a message that is not even tried. */
    void lose() {
        synchronized (lane) {
            sent++;
            lost++;
        }
    }

    /** Sends what is waiting, and says whether that is the end of it. Otherwise it is to be called again in a moment. */
    boolean flush() {
        synchronized (lane) {
            if (streaming && !blocked) {
                watched = true;
            } else {
                sinceLook = 0;
                drain();
                watched = open && backlog.usedBytes() > 0;
            }
            streaming = false;
            return !watched;
        }
    }

    boolean greet(Bytes greeting) {
        synchronized (lane) {
            Frames.putHeader(frame, Frames.GREETING, sender, 0, 0);
            greeting.copyTo(frame, Frames.HEADER_BYTES);
            return offer(Frames.HEADER_BYTES + greeting.length());
        }
    }

    void open(long newSession) {
        synchronized (lane) {
            open = true;
            session = newSession;
            sequence = 0;
            left = 0;
            confirmedDelivered = 0;
            confirmedLost = 0;
        }
        onBacklog.run();
    }

    /** What has not left is lost, unless it is held. */
    void close() {
        synchronized (lane) {
            open = false;
            int purged = backlog.purge();
            unsent -= purged;
            lost += purged;
            waiting.wakeAll(lane);
        }
    }

    /** Takes the peer's word on the latest session so far. */
    void confirm(long taken, long refused) {
        synchronized (lane) {
            if (taken >= confirmedDelivered && refused >= confirmedLost && taken <= left - refused) {
                delivered += taken - confirmedDelivered;
                lost += refused - confirmedLost;
                confirmedDelivered = taken;
                confirmedLost = refused;
            }
        }
    }

    /** Takes its last word on a session that has ended: whatever else left is lost. */
    void settle(long ended, long taken) {
        synchronized (lane) {
            if (!open && ended == session) {
                confirm(taken, left - taken);
            }
        }
    }

    Totals totals(long received, long rejectedFrames) {
        synchronized (lane) {
            return new Totals(sent, delivered, lost, unsent, received, rejectedFrames);
        }
    }

    private Sending admit(int size, Room room) {
        if (!open) {
            return room == Room.HELD && backlog.usedBytes() + size <= Room.HELD_WHILE_DOWN
                    ? Sending.TAKEN
                    : Sending.DOWN;
        }
        return size <= Frames.RECORD_HEADER_BYTES + Link.MAX_MESSAGE_BYTES && backlog.usedBytes() + size <= room.bytes
                ? Sending.TAKEN
                : Sending.FULL;
    }

    /** It drains for itself, since the sender may be the link's own thread. A message never waits into another session. */
    private Sending makeRoom(int size, Room room, long waitNanos) {
        long start = waiting.nanoTime();
        long sessionAtStart = session;
        waiters++;
        try {
            for (drain(); admit(size, room) == Sending.FULL; drain()) {
                if (waiting.nanoTime() - start >= waitNanos) {
                    return Sending.FULL;
                }
                waiting.await(lane, RETRY_NANOS);
            }
            return session == sessionAtStart ? admit(size, room) : Sending.DOWN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Sending.FULL;
        } finally {
            waiters--;
        }
    }

    private void postpone(int route, Bytes message, Room room) {
        boolean first = backlog.usedBytes() == 0;
        backlog.add(route, message, room == Room.HELD);
        while (open && !blocked && backlog.usedBytes() >= Frames.BATCH_BYTES - Frames.HEADER_BYTES) {
            streaming = sendBatch();
        }
        if (first && open && !watched) {
            onBacklog.run();
        }
    }

    private void drain() {
        boolean progress = false;
        while (backlog.usedBytes() > 0 && sendBatch()) {
            progress = true;
        }
        if (progress && waiters > 0) {
            waiting.wakeAll(lane);
        }
    }

    private boolean sendAlone(int route, Bytes message) {
        int size = Frames.RECORD_HEADER_BYTES + message.length();
        growFor(size);
        Frames.putU16(frame, Frames.HEADER_BYTES, route);
        Frames.putU16(frame, Frames.HEADER_BYTES + 2, message.length());
        message.copyTo(frame, Frames.HEADER_BYTES + Frames.RECORD_HEADER_BYTES);
        return offerTraffic(size);
    }

    private boolean sendBatch() {
        if (!open) {
            return false;
        }
        int size = backlog.batchBytes(Frames.BATCH_BYTES - Frames.HEADER_BYTES);
        growFor(size);
        int counted = backlog.copy(size, frame, Frames.HEADER_BYTES);
        if (!offerTraffic(size)) {
            return false;
        }
        backlog.remove(size);
        unsent -= counted;
        left += counted;
        return true;
    }

    private void growFor(int recordBytes) {
        int length = Frames.HEADER_BYTES + recordBytes + Seal.TAG_BYTES;
        if (frame.length < length) {
            frame = new byte[Integer.highestOneBit(length - 1) << 1];
        }
    }

    private boolean offerTraffic(int recordBytes) {
        Frames.putHeader(frame, Frames.TRAFFIC, sender, session, sequence);
        blocked = !offer(Frames.HEADER_BYTES + recordBytes);
        sequence += blocked ? 0 : 1;
        return !blocked;
    }

    private boolean offer(int length) {
        return lane.offer(frame, seal == null ? length : seal.close(frame, length));
    }
}
