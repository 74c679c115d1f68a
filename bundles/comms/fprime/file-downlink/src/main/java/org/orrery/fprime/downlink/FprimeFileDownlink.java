package org.orrery.fprime.downlink;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.orrery.comms.BufferSink;
import org.orrery.comms.LinkListener;
import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnDrop;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.fprime.FilePacket;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packer;
import org.orrery.packed.U32;

/**
 * Sends files from files/ to an F Prime ground system, one after another. It has a few buffers of its own, and fills each again
 * when the framer gives it back. So it goes at the pace that the link has left over, and takes no buffer that others need.
 */
@Active
public final class FprimeFileDownlink {
    static final int BUFFERS = 8;
    static final int MAX_FILES = 16;

    private static final long SECOND_NANOS = 1_000_000_000;
    private static final int NO_CANCEL = 0;

    interface Outputs {
        /** File packets without their descriptor, to a buffer queue that holds 8 at least. */
        @Output
        BufferSink packets();

        /** A file's turn has come. */
        @Event(severity = Severity.ACTIVITY_LO, format = "Sending {}, of {} bytes")
        void sendStarted(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 long size);

        /** The link has been given all of a file. F Prime's ground acknowledges nothing. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Sent {}: {} bytes, checksum {x}")
        void fileSent(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 long size, @U32 int checksum);

        /** A file was given up on command. The ground may have a part of it. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Cancelled {}")
        void sendCancelled(@MaxLength(Folder.MAX_PATH_BYTES) String path);

        /** A file was refused or given up. The ground may have a part of it. Failed is also the fault for any trouble of the link's. */
        @Event(severity = Severity.WARNING_HI, format = "{} was not sent ({}): {}")
        void sendFailed(@MaxLength(Folder.MAX_PATH_BYTES) String path, FileFault fault, @MaxLength(150) String reason);

        /** How many files have been sent. */
        @Telemetry
        void filesSent(@U32 int count);

        /** How many files were refused or have failed. Those that were cancelled do not count. */
        @Telemetry
        void sendsFailed(@U32 int count);

        /** How far the latest file has gone. It is written each second of a transfer, and at its end. */
        @Telemetry(unit = "B")
        void progress(@U32 long sent, @U32 long size);
    }

    /**
     * What an assembly may set.
     *
     * @param timeout how long the link may take nothing of a file before all are given up, in whole seconds
     */
    record Settings(@Default("60 s") Duration timeout) {}

    private final Outputs out;
    private final Context context;
    private final transient long timeoutSeconds;
    private final transient BufferSpace buffers;
    private final transient BufferPool pool;
    private final transient Packer packet = new Packer(Transfer.PACKET_BYTES);
    private final transient byte[] part = new byte[Transfer.PART_BYTES];
    private final transient Bytes window = new Bytes();

    /** The first is under way. */
    private final ArrayDeque<Transfer> transfers = new ArrayDeque<>();

    private final Loans loans = new Loans(BUFFERS);
    private final AtomicBoolean linkWentDown = new AtomicBoolean();
    private volatile boolean linkIsUp;

    /** The index of a CANCEL packet that waits for a buffer. */
    private int cancelIndex = NO_CANCEL;

    /** Counted in alarms, so that a stall of this thread is not held against the link. */
    private int quietSeconds;

    private int sent;
    private int failed;

    FprimeFileDownlink(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        timeoutSeconds = settings.timeout().toSeconds();
        if (timeoutSeconds < 1) {
            throw new IllegalArgumentException("its timeout must be 1 s at least");
        }
        buffers = context.buffers();
        pool = context.reservePool(List.of(new BufferPool.Bin(Transfer.PACKET_BYTES, BUFFERS)));
    }

    @SetUp
    void setUp() {
        out.filesSent(sent);
        out.sendsFailed(failed);
    }

    /** The buffers that the framer has sent. Those that the queue drops must go straight to their pool instead. */
    @Input(type = BufferSink.class, kind = Kind.ASYNC)
    void framed(long handle) {
        loans.settle(handle);
        buffers.release(handle);
        quietSeconds = 0;
        advance();
    }

    /** Whether there is a ground. */
    @Input(type = LinkListener.class, kind = Kind.SYNC)
    void link(boolean up) {
        linkIsUp = up;
        if (!up) {
            linkWentDown.set(true);
        }
    }

    /**
     * Sends a file, after those that were asked for before. It answers at once, and File_Sent tells of the end.
     *
     * @param path the file, in files/
     * @param destination its name on the ground, or nothing for its path
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus sendFile(
            @MaxLength(Folder.MAX_PATH_BYTES) String path, @MaxLength(Folder.MAX_PATH_BYTES) String destination) {
        noticeOutage();
        try {
            if (!linkIsUp) {
                throw new FileException(FileFault.FAILED, "the link has no ground. Connect one, and ask again");
            } else if (transfers.size() == MAX_FILES) {
                throw new FileException(
                        FileFault.TOO_MANY, MAX_FILES + " files are waiting. Ask again when one has been sent");
            }
            transfers.add(Transfer.open(context.files(), path, destination.isEmpty() ? path : destination));
        } catch (FileException e) {
            fail(path, e.fault(), e.getMessage());
            return CommandStatus.FAILURE;
        }
        if (transfers.size() == 1) {
            quietSeconds = 0;
            context.setAlarm(context.nanoTime() + SECOND_NANOS);
        }
        advance();
        return CommandStatus.SUCCESS;
    }

    /** Gives up the file that is being sent, and all that are waiting. */
    @Command(kind = Kind.ASYNC)
    void cancel() {
        while (!transfers.isEmpty()) {
            out.sendCancelled(closeFirst().path());
        }
        advance();
    }

    @OnAlarm
    void eachSecond() {
        if (++quietSeconds > timeoutSeconds) {
            abandonAll("the link took nothing for " + timeoutSeconds + " s. Ask again when the ground is reading");
        }
        advance();
        Transfer present = transfers.peek();
        if (present != null) {
            out.progress(present.offset(), present.size());
            context.setAlarm(context.nanoTime() + SECOND_NANOS);
        }
    }

    @TearDown
    void tearDown() {
        abandonAll("the sender was stopped. Ask again");
        advance();
    }

    /** A return that was refused would be taken for a packet that was lost. */
    @BeforeQueue("framed")
    Admission admitReturn(long handle) {
        return Admission.CONTROL;
    }

    @OnDrop("framed")
    void returnNotAdmitted(long handle) {
        buffers.release(handle);
    }

    @OnDrop("packets")
    void packetRefused(long handle) {
        buffers.release(handle);
    }

    /** Does all that can be done until a buffer comes back. */
    private void advance() {
        noticeOutage();
        boolean moved = true;
        while (moved) {
            moved = cancelIndex == NO_CANCEL ? !transfers.isEmpty() && step(transfers.element()) : sendCancel();
        }
    }

    private boolean step(Transfer transfer) {
        if (loans.hasLostOne(buffers)) {
            fail(closeFirst().path(), FileFault.FAILED, "the link's queue dropped a packet. Ask again");
            return true;
        } else if (transfer.isRead() && !loans.isEmpty()) {
            // The GDS checks nothing, so it is sent no END until every part has reached the link.
            return false;
        } else if (transfer.hasEnded()) {
            closeFirst();
            out.filesSent(++sent);
            out.fileSent(transfer.path(), transfer.size(), transfer.checksum());
            return true;
        }
        long handle = pool.lend(Transfer.PACKET_BYTES);
        if (handle == BufferSpace.NONE) {
            return false;
        } else if (transfer.index() == 0) {
            out.sendStarted(transfer.path(), transfer.size());
        }
        try {
            transfer.writeNext(packet, part, window);
            loans.add(handle);
            sendPacket(handle);
        } catch (FileException e) {
            buffers.release(handle);
            fail(closeFirst().path(), e.fault(), e.getMessage());
        }
        return true;
    }

    private boolean sendCancel() {
        long handle = pool.lend(Transfer.PACKET_BYTES);
        if (handle == BufferSpace.NONE) {
            return false;
        }
        FilePacket.CANCEL.begin(packet, cancelIndex);
        cancelIndex = NO_CANCEL;
        sendPacket(handle);
        return true;
    }

    private void sendPacket(long handle) {
        buffers.write(handle, 0, packet.packed());
        buffers.truncate(handle, packet.length());
        out.packets().buffer(handle);
    }

    private void noticeOutage() {
        if (linkWentDown.getAndSet(false)) {
            abandonAll("the link went down. Ask again");
        }
    }

    private void abandonAll(String reason) {
        while (!transfers.isEmpty()) {
            fail(closeFirst().path(), FileFault.FAILED, reason);
        }
    }

    private void fail(String path, FileFault fault, String reason) {
        out.sendsFailed(++failed);
        out.sendFailed(path, fault, reason);
    }

    /** A ground that was told of the file and not of its end is owed a CANCEL. */
    private Transfer closeFirst() {
        Transfer first = transfers.remove();
        first.close();
        loans.forget();
        if (first.index() > 0) {
            cancelIndex = first.hasEnded() ? NO_CANCEL : first.index();
            out.progress(first.offset(), first.size());
        }
        if (transfers.isEmpty()) {
            context.cancelAlarm();
        }
        return first;
    }
}
