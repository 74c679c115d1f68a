package org.orrery.runtime.link;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.orrery.connector.NodeChange;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.platform.Platform;

/**
 * One node's end of its link to another. It is down until the two have {@linkplain Meeting met}, and then up for one session, in which
 * messages go both ways, in order and at most once.
 *
 * <p>A node gives its peer up after the timeout has passed in silence. It takes the peer's messages only under a <em>lease</em>, which
 * runs for the timeout from the latest of its own stamps that the peer has echoed. The peer heard that stamp after it was made, so
 * the lease always ends before the peer can give this node up. Nothing that waited out a pause or a partition is therefore delivered
 * after its sender has been told of the loss, however the two clocks are set.
 *
 * <p>Any thread may send and read. Everything else is for the thread of the {@link Switchboard}.
 */
public final class Link {
    public static final int MAX_MESSAGE_BYTES = 60_000;

    /** The routes below this carry messages, which are counted. Those from here up carry the nodes' own affairs. */
    public static final int FIRST_CONTROL_ROUTE = 0x7F00;

    private static final int BEAT = 0x7FFF;
    private static final int FAREWELL = 0x7FFE;

    /** What a link serves. */
    public interface Listener {

        /** For a message that counts, says whether its receiver took it. The bytes are valid until it returns. */
        boolean take(int route, Bytes message);

        /** The node that is refused need not be this link's peer, or any that the assembly has. */
        void changed(NodeChange change, String node, String cause);
    }

    private final String peer;
    private final Identity self;
    private final Platform platform;
    private final Outbox outbox;
    private final PeerClock clock = new PeerClock();
    private final Meeting meeting;
    private final Listener listener;
    private final Packer beat = new Packer(PeerClock.BYTES + 2 * Long.BYTES);
    private final Unpacker unpacker = new Unpacker();
    private final Bytes record = new Bytes();
    private final AtomicLong received = new AtomicLong();
    private final AtomicLong rejectedFrames = new AtomicLong();

    private volatile boolean up;
    private long epoch;
    private String refusal = "";
    private long refusedAt;

    // These are of the latest session.
    private long session;
    private int sequence;
    private long heardAt;
    private boolean deaf;
    private long taken;
    private long refused;

    Link(String peer, Identity self, Platform platform, Outbox outbox, Function<Link, Listener> listener) {
        this.peer = peer;
        this.self = self;
        this.platform = platform;
        this.outbox = outbox;
        meeting = new Meeting(self, clock);
        this.listener = listener.apply(this);
    }

    public String peer() {
        return peer;
    }

    public boolean isUp() {
        return up;
    }

    public PeerClock clock() {
        return clock;
    }

    public Totals totals() {
        return outbox.totals(received.get(), rejectedFrames.get());
    }

    /**
     * Copies a message to the peer. It allocates nothing.
     *
     * @param waits whether to wait for room, which it does for the timeout at most
     */
    public Sending send(int route, Bytes message, Room room, boolean waits) {
        return outbox.send(route, message, room, waits);
    }

    /** Counts a message as sent and lost, without trying it. */
    public void lose() {
        outbox.lose();
    }

    /**
     * For a message that is being delivered: whether the lease still runs, however long those before it took. If not, the session
     * takes nothing more, as only its end tells the peer what became of this one.
     */
    public boolean isLeased() {
        deaf |= !isLeasedAt(platform.nanoTime());
        return !deaf;
    }

    static boolean isCounted(int route) {
        return route < FIRST_CONTROL_ROUTE;
    }

    /** Gives a silent peer up, and greets it or shows that this node is there. */
    void beat(long now, long hostEpoch) {
        epoch = hostEpoch;
        if (up && now - heardAt >= self.timeoutNanos()) {
            end("nothing has come from it in time for " + self.timeoutNanos() / 1_000_000 + " ms");
        }
        if (!up) {
            greet();
        } else if (!deaf) {
            sendBeat();
        }
    }

    boolean flush() {
        return outbox.flush();
    }

    /** Tells the peer that this node is stopping. */
    void leave() {
        if (up) {
            sendBeat();
            outbox.send(FAREWELL, beat.clear().packed(), Room.RESERVED, false);
        }
    }

    /** Refuses whatever is sent from now on. */
    void close() {
        up = false;
        outbox.close();
    }

    /** While it is up, a greeting could be a replay. If it is not, the session's silence will show that soon enough. */
    void takeGreeting(Unpacker in) {
        if (up) {
            return;
        }
        long now = platform.nanoTime();
        Meeting.Greeting greeting = meeting.read(in, now, epoch);
        if (greeting.isAnswer()) {
            outbox.settle(greeting.lastSession(), greeting.takenInIt());
        }
        boolean agrees = greeting.mismatch().isEmpty();
        // A greeting that has waited out a break would start a session whose lease ends before it can be renewed.
        if (agrees && greeting.isAnswer() && isLeasedAt(now + self.timeoutNanos() / 2)) {
            // The peer may still need this answer, and must have it before any message.
            if (greet()) {
                begin(now);
            }
        } else if (greeting.isNews()) {
            greet();
        }
        if (!agrees) {
            refuse(peer, greeting.mismatch() + ". Run the same assembly and jars on both");
        }
    }

    void takeTraffic(byte[] frame, int length) {
        if (!up || deaf || Frames.sessionOf(frame) != session || Frames.sequenceOf(frame) - sequence < 0) {
            return;
        }
        long now = platform.nanoTime();
        if (Frames.sequenceOf(frame) != sequence || !isLeasedAt(now)) {
            // The session ends only with the timeout, as the peer's lease may still be running.
            deaf = true;
            return;
        }
        sequence++;
        heardAt = now;
        int at = Frames.HEADER_BYTES;
        while (up && !deaf && at < length) {
            int body = at + Frames.RECORD_HEADER_BYTES;
            int size = body > length ? length : Frames.u16(frame, at + 2);
            if (size > length - body) {
                throw new PackingException("a record runs past the end of its frame");
            }
            takeRecord(Frames.u16(frame, at), record.wrap(frame, body, size), now);
            at = body + size;
        }
    }

    void reject() {
        rejectedFrames.incrementAndGet();
    }

    /** Tells of each cause once, and of no more than one in each timeout, since anybody may have sent it. */
    void refuse(String node, String cause) {
        long now = platform.nanoTime();
        if (!refusal.equals(cause) && (refusal.isEmpty() || now - refusedAt >= self.timeoutNanos())) {
            refusal = cause;
            refusedAt = now;
            listener.changed(NodeChange.REFUSED, node, cause);
        }
    }

    private void takeRecord(int route, Bytes bytes, long now) {
        if (isCounted(route)) {
            if (listener.take(route, bytes)) {
                taken++;
                received.setRelease(received.getPlain() + 1);
            } else {
                refused++;
            }
        } else if (route == BEAT) {
            clock.read(unpacker.reset(bytes), now, epoch, false);
            outbox.confirm(unpacker.i64(), unpacker.i64());
        } else if (route == FAREWELL) {
            end("it has stopped");
        } else {
            listener.take(route, bytes);
        }
    }

    private boolean isLeasedAt(long now) {
        return now - clock.echo() < self.timeoutNanos();
    }

    private boolean greet() {
        return outbox.greet(meeting.greeting(platform.nanoTime(), epoch, session, taken));
    }

    private void sendBeat() {
        clock.write(beat.clear(), platform.nanoTime(), epoch);
        outbox.send(BEAT, beat.i64(taken).i64(refused).packed(), Room.RESERVED, false);
    }

    private void begin(long now) {
        session = meeting.session();
        sequence = 0;
        heardAt = now;
        deaf = false;
        taken = 0;
        refused = 0;
        refusal = "";
        outbox.open(session);
        up = true;
        listener.changed(NodeChange.JOINED, peer, "");
    }

    private void end(String cause) {
        close();
        meeting.startOver();
        listener.changed(NodeChange.LOST, peer, cause);
    }
}
