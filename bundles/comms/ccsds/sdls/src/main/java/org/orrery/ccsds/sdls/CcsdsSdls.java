package org.orrery.ccsds.sdls;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.orrery.ccsds.FrameSecurity;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnResume;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.component.Unique;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;

/**
 * Authenticates and decrypts TC frames by CCSDS SDLS, with AES-256-GCM, and accepts none of them twice.
 *
 * <p>A frame is accepted only once its number is on the disk. The link's thread waits for that, which holds the ground back.
 */
@Active
public final class CcsdsSdls {
    private static final int MAX_KEYS = 16;
    private static final int REPORTS = 5;
    private static final int REPORT_SECONDS = 10;

    /** The standard reserves it, so no key has it. */
    private static final int NO_SPI = 0;

    interface Outputs {
        /** A frame is not authentic. The SPI is what it claims, or 0 if it is too short to have one. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "Rejected a frame as {}: it says SPI {}",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void frameRejected(SecurityFault fault, @U16 int spi);

        /** An authentic frame is not new: someone has replayed it, or the ground has lost its counter. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "Rejected a replay under SPI {}: its number is {}. If the ground sent it, set the ground's counter to {} or more",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void frameReplayed(@U16 int spi, @U64 long number, @U64 long next);

        /** A key file cannot be used. The other keys still can. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "SPI {} has no key: {} is {}. Put 32 random bytes, not text, in that file of this instance's folder under data/ in the state directory, and send Load_Keys")
        void keyRefused(@U16 int spi, @MaxLength(Folder.MAX_PATH_BYTES) String file, KeyFault fault);

        /** No SPI has both a key and a counter. */
        @Event(severity = Severity.WARNING_HI, format = "No key can be used, so this link takes nothing")
        void uplinkClosed();

        /** The key files have been read again. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Loaded the keys, of which {} can be used")
        void keysLoaded(@U8 int usable);

        /** An SPI is out of use for good. */
        @Event(severity = Severity.ACTIVITY_HI, format = "SPI {} is retired")
        void keyRetired(@U16 int spi);

        /** Retiring it might have locked the ground out. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "SPI {} was not retired: send a frame under another key first, to show that it works")
        void keyStillNeeded(@U16 int spi);

        /** A command named an SPI that the settings lack. */
        @Event(severity = Severity.WARNING_LO, format = "The setting keys has no SPI {}")
        void noSuchSpi(@U16 int spi);

        /** Neither copy of a counter is sound. It is raised again for each authentic frame that this costs. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "The counter of SPI {} is lost, so its frames are rejected. Under another key or by another link, send Set_Counter with the ground's next number",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void counterLost(@U16 int spi);

        /** Nothing is lost, and the copy is written again. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "A copy of the counter of SPI {} was damaged, and the other is used")
        void counterCopyDamaged(@U16 int spi);

        /** The counter's file could not be written, but a rename worked. Frames are still accepted. */
        @Event(
                severity = Severity.WARNING_LO,
                format =
                        "The counter of SPI {} cannot be written ({}), and is kept in a file's name meanwhile. Make room on the disk",
                throttle = 1,
                throttleSeconds = 60)
        void counterMarked(@U16 int spi, FileFault fault);

        /** The frame or command that would have moved the counter is refused. */
        @Event(
                severity = Severity.WARNING_HI,
                format =
                        "The counter of SPI {} cannot be stored ({}). Its frames are rejected until the state directory can be written",
                throttle = REPORTS,
                throttleSeconds = REPORT_SECONDS)
        void counterNotStored(@U16 int spi, FileFault fault);

        /** A command has moved a counter. */
        @Event(severity = Severity.ACTIVITY_HI, format = "SPI {} takes frames from number {} on")
        void counterSet(@U16 int spi, @U64 long next);

        /** A counter never goes back, and only Retire_Key takes it to its end. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "The counter of SPI {} was not set to {}: give a number from {} up, and below 2^63 - 1")
        void counterRefused(@U16 int spi, @U64 long given, @U64 long lowest);

        /** With the setting standby, nobody has given it a key yet. */
        @Event(severity = Severity.ACTIVITY_LO, format = "This link takes no command until it is given a key")
        void standingBy();

        /** Frames that were authentic and new. It wraps, as the other counts do. */
        @Telemetry
        void acceptedFrames(@U32 int count);

        /** Frames that were rejected for any cause, replays included. */
        @Telemetry
        void rejectedFrames(@U32 int count);

        /** Authentic frames that were not new. */
        @Telemetry
        void replayedFrames(@U32 int count);

        /** SPIs that have a key and a counter, and are not retired. It has no value while the instance stands by. */
        @Telemetry(criticalBelow = 1)
        void usableKeys(@U8 int count);

        /** The frame that was last accepted. */
        @Telemetry
        void lastFrame(@U16 int spi, @U64 long number);
    }

    /**
     * A key. The settings hold only the name of its file.
     *
     * @param spi the security parameter index, by which a frame names the key
     * @param file of 32 bytes, in the instance's own folder of the state directory
     */
    record Key(@Unique @Range(min = 1, max = 0xFFFE) int spi, String file) {}

    /**
     * The keys.
     *
     * @param keys from 1 to 16. A frame may use any, and a generated Yamcs starts with the first
     * @param standby whether it is no fault to have never been given a key. That ends once its folder holds anything
     */
    record Settings(List<Key> keys, @Default("false") boolean standby) {}

    private final Outputs out;
    private final Associations associations;
    private final transient ProtectedFrame frame = new ProtectedFrame();
    private int accepted;
    private int rejected;
    private int replayed;
    private int lastSpi = NO_SPI;
    private long lastNumber;

    CcsdsSdls(Outputs out, Settings settings, Context context) {
        if (settings.keys().isEmpty() || settings.keys().size() > MAX_KEYS) {
            throw new IllegalArgumentException("keys has " + settings.keys().size() + " entries. Give 1 to " + MAX_KEYS
                    + ", each as {spi: 1, file: uplink-1.key}");
        }
        this.out = out;
        associations = new Associations(out, settings, context);
    }

    @SetUp
    void setUp() {
        out.acceptedFrames(0);
        out.rejectedFrames(0);
        out.replayedFrames(0);
        if (associations.standBy()) {
            out.standingBy();
        } else {
            associations.load();
        }
    }

    @OnResume
    void resume() {
        if (!associations.standBy()) {
            associations.load();
        }
    }

    /** Takes each frame of a deframer that has the setting sdls. */
    @Input(type = FrameSecurity.class, kind = Kind.GUARDED)
    int frames(Bytes received, boolean segmentHeader, byte[] data) {
        frame.load(received, segmentHeader);
        int length = open(data);
        if (length == FrameSecurity.REJECTED) {
            out.rejectedFrames(++rejected);
        } else {
            lastSpi = frame.spi();
            lastNumber = frame.number();
            out.acceptedFrames(++accepted);
            out.lastFrame(lastSpi, lastNumber);
        }
        return length;
    }

    /** Reads every key file again, and any counter that is lost. It fails if an SPI that is not retired cannot be used. */
    @Command(kind = Kind.ASYNC)
    CommandStatus loadKeys() {
        if (associations.standBy()) {
            associations.reportAllMissing();
            return CommandStatus.FAILURE;
        }
        associations.forgetKeys();
        boolean complete = associations.load();
        out.keysLoaded(associations.usable());
        return complete ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
    }

    /** Takes an SPI out of use for good. The last frame must have come under another. */
    @Command(kind = Kind.ASYNC)
    CommandStatus retireKey(@U16 int spi) {
        Optional<Association> association = associations.find(spi);
        if (association.isEmpty()) {
            out.noSuchSpi(spi);
        } else if (spi == lastSpi
                || associations.find(lastSpi).filter(Association::isUsable).isEmpty()) {
            out.keyStillNeeded(spi);
        } else if (associations.store(association.get(), Association.RETIRED)) {
            association.get().forgetKey();
            out.keyRetired(spi);
            associations.reportUsable();
            return CommandStatus.SUCCESS;
        }
        return CommandStatus.FAILURE;
    }

    /**
     * Raises the counter of an SPI, or gives it one in place of one that is lost.
     *
     * @param next the number of the ground's next frame. A lower one would let earlier frames be replayed
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus setCounter(@U16 int spi, @U64 long next) {
        Optional<Association> association = associations.find(spi);
        long lowest = Math.max(0, association.map(Association::next).orElse(0L));
        if (association.isEmpty()) {
            out.noSuchSpi(spi);
        } else if (association.get().isRetired()) {
            out.keyRetired(spi);
        } else if (next < lowest || next == Association.RETIRED) {
            out.counterRefused(spi, next, lowest);
        } else if (associations.store(association.get(), next)) {
            out.counterSet(spi, next);
            associations.reportUsable();
            return CommandStatus.SUCCESS;
        }
        return CommandStatus.FAILURE;
    }

    private int open(byte[] data) {
        if (frame.isTooShort()) {
            out.frameRejected(SecurityFault.TOO_SHORT, NO_SPI);
            return FrameSecurity.REJECTED;
        }
        Association association = associations.find(frame.spi()).orElse(null);
        if (association == null) {
            return reject(SecurityFault.UNKNOWN_SPI);
        } else if (association.isRetired()) {
            return reject(SecurityFault.RETIRED_KEY);
        } else if (!association.hasKey()) {
            return reject(SecurityFault.NO_KEY);
        } else if (frame.hasSequenceNumber()) {
            return reject(SecurityFault.BAD_HEADER);
        }
        OptionalInt length = frame.decrypt(association.key(), data);
        if (length.isEmpty()) {
            return reject(SecurityFault.BAD_TAG);
        }
        return countsAsNew(association) ? length.getAsInt() : FrameSecurity.REJECTED;
    }

    /** Only for an authentic frame, so that nobody without the key can move a counter or wear out the disk. */
    private boolean countsAsNew(Association association) {
        long number = frame.number();
        if (number < 0 || number >= Association.RETIRED - 1) {
            reject(SecurityFault.NUMBER_TOO_LARGE);
        } else if (!association.hasCounter()) {
            out.counterLost(association.spi());
        } else if (number < association.next()) {
            out.frameReplayed(association.spi(), number, association.next());
            out.replayedFrames(++replayed);
        } else if (frame.continuesPacket() && (association.spi() != lastSpi || number != lastNumber + 1)) {
            // Otherwise whoever can drop frames could join the start of one command to the end of another.
            reject(SecurityFault.SEGMENT_MISSING);
        } else {
            return associations.store(association, number + 1);
        }
        return false;
    }

    private int reject(SecurityFault fault) {
        out.frameRejected(fault, frame.spi());
        return FrameSecurity.REJECTED;
    }
}
