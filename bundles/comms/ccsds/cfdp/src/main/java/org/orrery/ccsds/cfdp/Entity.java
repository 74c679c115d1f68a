package org.orrery.ccsds.cfdp;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.Transfers;
import org.orrery.component.Context;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;

/** This end of the protocol: its transactions, and what they share. Only the component's thread uses it. */
final class Entity {
    /** How many transactions it knows of at most, those that have ended included. */
    static final int REMEMBERED = 256;

    /** One that has ended is forgotten when its peer has said nothing of it for this long. */
    static final Duration MEMORY = Duration.ofMinutes(10);

    private final transient Cfdp.Outputs out;
    private final transient Cfdp.Settings settings;
    private final transient Context context;
    private final transient Pdu pdu = new Pdu();
    private final transient PduWriter writer = new PduWriter();
    private final transient byte[] piece = new byte[TelemetryPacket.MAX_PAYLOAD_BYTES];
    private final transient Bytes window = new Bytes();
    private final transient Tally tally;
    private final Numbers numbers = new Numbers();
    private final Outbox outbox;

    /** Oldest first. */
    private final List<Transaction> transactions = new ArrayList<>();

    /** Where the search for the next part of a file starts, so that downlinks take turns. */
    private int turn;

    private transient long nowNanos;

    Entity(Cfdp.Outputs out, Cfdp.Settings settings, Context context, Tally tally) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        this.tally = tally;
        outbox = new Outbox(out, context);
    }

    void take(Bytes bytes) {
        PduFault fault = pdu.read(bytes, settings.entityId());
        if (fault != null) {
            tally.add(Tally.Count.PDUS_REJECTED, 1);
            out.pduRejected(fault, bytes.length());
            return;
        }
        readClock();
        Transaction known = find();
        if (known instanceof Incoming earlier && earlier.isContradictedBy(pdu)) {
            if (earlier.running) {
                earlier.fail(Condition.CANCELLED, "the ground has given its number to another file", this);
            }
            transactions.remove(earlier);
            known = null;
        }
        if (known == null && pdu.isTowardsSender() && pdu.kind == Pdu.FINISHED) {
            known = remember(new Outgoing(pdu.header(), nowNanos));
        } else if (known == null
                && !pdu.isTowardsSender()
                && (pdu.kind == Pdu.METADATA || pdu.kind == Pdu.DATA || pdu.kind == Pdu.EOF)) {
            known = remember(new Incoming(pdu.header(), nowNanos));
        }
        if (known != null) {
            known.take(pdu, this);
        }
    }

    /** Starts a downlink, or reports why it cannot. */
    boolean send(String path, String destination, long entity, boolean acknowledged, @Nullable Header asker) {
        Source source = null;
        try {
            requireRoom(Outgoing.class);
            if (entity >>> Short.SIZE != 0
                    || destination.getBytes(StandardCharsets.UTF_8).length > Folder.MAX_PATH_BYTES) {
                throw new FileException(
                        FileFault.BAD_PATH, "ask with an entity id of 16 bits, and a destination of at most 100 bytes");
            }
            source = context.files().open(path);
            int size = Transfers.sizeToSend(source);
            Header header = Header.own(settings.entityId(), numbers.take(out, context), entity, acknowledged);
            readClock();
            Outgoing downlink = remember(new Outgoing(header, nowNanos));
            downlink.begin(source, size, path, destination.isEmpty() ? path : destination, asker, this);
            return true;
        } catch (FileException e) {
            if (source != null) {
                source.close();
            }
            out.sendRefused(path, e.fault(), e.getMessage());
            return false;
        }
    }

    boolean serve(Metadata.Put put, Header asker) {
        boolean acknowledged = put.acknowledged() == null ? asker.acknowledged() : put.acknowledged();
        return send(put.path(), put.destination(), put.entity(), acknowledged, asker);
    }

    /** Cancels each transfer whose path passes a test, and says whether there was any. */
    boolean cancel(Predicate<String> paths, String cause) {
        boolean any = false;
        for (Transaction transaction : transactions) {
            if (transaction.running && paths.test(transaction.path)) {
                transaction.fail(Condition.CANCELLED, cause, this);
                any = true;
            }
        }
        return any;
    }

    /** Does what is due, sends what there are buffers for, and sets the alarm. The return of a buffer calls for the rest. */
    void advance() {
        readClock();
        for (int i = 0; i < transactions.size(); i++) {
            if (transactions.get(i) instanceof Outgoing downlink) {
                downlink.finishIfGone(outbox, this);
            }
            transactions.get(i).checkTimers(this);
        }
        for (int sent = 0; sent < Outbox.BUFFERS && outbox.isReady() && writeNext(); sent++) {
            outbox.send(writer.written());
        }
        long nanos = outbox.nanosUntilDue();
        for (int i = 0; i < transactions.size(); i++) {
            nanos = Math.min(nanos, transactions.get(i).nanosUntilDue(this));
        }
        if (nanos == Transaction.NEVER) {
            context.cancelAlarm();
        } else {
            context.setAlarm(nowNanos + nanos);
        }
        tally.set(Tally.Count.UPLINKS, withFiles(Incoming.class));
        tally.set(Tally.Count.DOWNLINKS, withFiles(Outgoing.class));
    }

    void noteRefusal() {
        outbox.noteRefusal();
    }

    Draft draft(String path, long size) throws FileException {
        requireRoom(Incoming.class);
        return Transfers.receive(context.files(), path, size);
    }

    /** A piece of a file, which holds until the next call. */
    Bytes read(Source source, int offset, int length) throws FileException {
        if (source.read(offset, piece, 0, length) < length) {
            throw new FileException(FileFault.FAILED, "it became shorter while it was being sent");
        }
        return window.wrap(piece, 0, length);
    }

    void count(Tally.Count count, int more) {
        tally.add(count, more);
    }

    /** The ticket of the PDU that is being written. */
    long nextTicket() {
        return outbox.nextTicket();
    }

    Bytes window() {
        return window;
    }

    Cfdp.Outputs out() {
        return out;
    }

    Cfdp.Settings settings() {
        return settings;
    }

    long now() {
        return nowNanos;
    }

    private void readClock() {
        nowNanos = context.nanoTime();
    }

    /** Answers go first, since the peer's timers are running. */
    private boolean writeNext() {
        int count = transactions.size();
        for (int i = 0; i < count; i++) {
            if (transactions.get(i).writeAnswer(writer, this)) {
                return true;
            }
        }
        for (int i = 0; i < count; i++) {
            turn = (turn + 1) % count;
            if (transactions.get(turn) instanceof Outgoing downlink && downlink.writePart(writer, this)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Transaction find() {
        for (int i = transactions.size() - 1; i >= 0; i--) {
            Transaction transaction = transactions.get(i);
            if (!transaction.running && nowNanos - transaction.activeNanos >= MEMORY.toNanos()) {
                transactions.remove(i);
            } else if (pdu.isOf(transaction.header) && pdu.isTowardsSender() == (transaction instanceof Outgoing)) {
                return transaction;
            }
        }
        return null;
    }

    /** Room is made at the cost of the oldest that has no file open. Most of the table is such. */
    private <T extends Transaction> T remember(T transaction) {
        for (int i = 0; transactions.size() == REMEMBERED; i++) {
            if (!transactions.get(i).holdsFile()) {
                transactions.remove(i);
            }
        }
        transactions.add(transaction);
        return transaction;
    }

    private void requireRoom(Class<? extends Transaction> direction) throws FileException {
        int open = withFiles(direction);
        if (open >= settings.transfers()) {
            throw new FileException(
                    FileFault.TOO_MANY, open + " transfers are under way. Wait for one to end, or raise transfers");
        }
    }

    private int withFiles(Class<? extends Transaction> direction) {
        int count = 0;
        for (int i = 0; i < transactions.size(); i++) {
            count += direction.isInstance(transactions.get(i))
                            && transactions.get(i).holdsFile()
                    ? 1
                    : 0;
        }
        return count;
    }
}
