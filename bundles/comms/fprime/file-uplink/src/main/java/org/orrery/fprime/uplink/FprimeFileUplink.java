package org.orrery.fprime.uplink;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.orrery.comms.ComSink;
import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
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
import org.orrery.packed.PackingException;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.Unpacker;

/**
 * Receives files from an F Prime ground system into files/, one at a time. A file appears only when it is whole and its checksum
 * is right. Until then, any file that has its path is untouched.
 */
@Active(queueDepth = 512)
public final class FprimeFileUplink {
    private static final int MAX_PATH_FIELD = 255;
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final transient FilePacket[] KINDS = FilePacket.values();

    interface Outputs {
        /** A file has begun to come. */
        @Event(severity = Severity.ACTIVITY_LO, format = "Receiving {}, of {} bytes")
        void uploadStarted(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 long size);

        /** A file is whole, right and on the disk. Commands know it by this path. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Received {}: {} bytes, checksum {x}")
        void fileReceived(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 long size, @U32 int checksum);

        /** The ground gave a file up, and nothing is left of it. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The ground cancelled {}")
        void uploadCancelled(@MaxLength(Folder.MAX_PATH_BYTES) String path);

        /** A file was not kept, and the rest of its packets are passed over. Damaged means that it did not come whole and right. */
        @Event(severity = Severity.WARNING_HI, format = "{} was not received ({}): {}")
        void uploadFailed(
                @MaxLength(Folder.MAX_PATH_BYTES) String path, FileFault fault, @MaxLength(150) String reason);

        /** Part of a file came without its start. The rest of that file is passed over in silence. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "A {} packet came with no upload under way. Send the file again",
                throttle = 5,
                throttleSeconds = 10)
        void strayPacket(FilePacket kind);

        /** A packet is cut short, or of no known kind. If it was part of a file, that will fail. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "A packet of {} bytes is not a file packet of F Prime's",
                throttle = 5,
                throttleSeconds = 10)
        void badPacket(@U16 int length);

        /** How many files have been kept. */
        @Telemetry
        void filesReceived(@U32 int count);

        /** How many files have failed. Those that the ground cancelled do not count. */
        @Telemetry
        void uploadsFailed(@U32 int count);

        /** How far the latest file has come. It is written each second of an upload, and at its end. */
        @Telemetry(unit = "B")
        void progress(@U32 long received, @U32 long size);
    }

    /**
     * What an assembly may set.
     *
     * @param timeout how long the ground may send nothing of a file before it is given up, in whole seconds
     */
    record Settings(@Default("60 s") Duration timeout) {}

    private final Outputs out;
    private final Context context;
    private final transient long timeoutSeconds;
    private final transient Unpacker packet = new Unpacker();

    private @Nullable Upload upload;

    /** Whether the packets that come are the rest of a file whose loss has been reported. */
    private boolean skipping;

    /** Counted in alarms, so that a stall of this thread is not held against the ground. */
    private int quietSeconds;

    private int received;
    private int failed;

    FprimeFileUplink(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        timeoutSeconds = settings.timeout().toSeconds();
        if (timeoutSeconds < 1) {
            throw new IllegalArgumentException("its timeout must be 1 s at least");
        }
    }

    @SetUp
    void setUp() {
        out.filesReceived(received);
        out.uploadsFailed(failed);
    }

    /** File packets, without their descriptor. While the queue is full, the deframer holds the ground back. */
    @Input(type = ComSink.class, kind = Kind.ASYNC)
    void packets(Bytes data, int comContext) {
        try {
            FilePacket kind = packet.reset(data).oneOf(KINDS);
            // The index is not needed: offsets show what is missing or repeated.
            packet.skip(Integer.BYTES);
            take(kind);
        } catch (PackingException e) {
            out.badPacket(data.length());
        }
    }

    @OnAlarm
    void eachSecond() {
        Upload present = upload;
        if (present == null) {
            return;
        }
        if (++quietSeconds > timeoutSeconds) {
            abandon(FileFault.DAMAGED, "nothing more came for " + timeoutSeconds + " s. Send it again");
        } else {
            out.progress(present.received(), present.size());
            context.setAlarm(context.nanoTime() + SECOND_NANOS);
        }
    }

    @TearDown
    void tearDown() {
        abandon(FileFault.DAMAGED, "the receiver was stopped. Send it again");
    }

    private void take(FilePacket kind) {
        Upload present = upload;
        if (kind == FilePacket.START) {
            start();
            return;
        } else if (present != null) {
            goOn(present, kind);
        } else if (!skipping) {
            out.strayPacket(kind);
        }
        skipping = kind == FilePacket.DATA && upload == null;
    }

    private void goOn(Upload present, FilePacket kind) {
        try {
            if (kind == FilePacket.DATA) {
                quietSeconds = 0;
                present.add(packet.u32(), packet.raw(packet.u16()));
            } else if (kind == FilePacket.END) {
                int checksum = packet.i32();
                present.finish(checksum);
                close(present);
                out.filesReceived(++received);
                out.fileReceived(present.path(), present.size(), checksum);
            } else {
                close(present);
                out.uploadCancelled(present.path());
            }
        } catch (FileException e) {
            abandon(e.fault(), e.getMessage());
        }
    }

    private void start() {
        long size = packet.u32();
        packet.skip(packet.u8());
        Bytes destination = packet.bytes(MAX_PATH_FIELD);
        abandon(FileFault.DAMAGED, "another file began before its end. Send it again");
        String text = new String(destination.toArray(), StandardCharsets.UTF_8);
        // The GDS puts a slash before every destination unless it is told otherwise. Its root is files/.
        String path = text.startsWith("/") ? text.substring(1) : text;
        try {
            upload = new Upload(context.files(), path, size);
        } catch (FileException e) {
            fail(path, e.fault(), e.getMessage());
            return;
        }
        skipping = false;
        quietSeconds = 0;
        context.setAlarm(context.nanoTime() + SECOND_NANOS);
        out.uploadStarted(path, size);
    }

    private void abandon(FileFault fault, String reason) {
        Upload present = upload;
        if (present != null) {
            close(present);
            fail(present.path(), fault, reason);
        }
    }

    private void fail(String path, FileFault fault, String reason) {
        skipping = true;
        out.uploadsFailed(++failed);
        out.uploadFailed(path, fault, reason);
    }

    private void close(Upload ended) {
        ended.close();
        upload = null;
        context.cancelAlarm();
        out.progress(ended.received(), ended.size());
    }
}
