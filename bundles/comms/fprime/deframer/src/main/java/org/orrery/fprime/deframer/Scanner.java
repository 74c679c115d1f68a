package org.orrery.fprime.deframer;

import java.nio.charset.StandardCharsets;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TcFrame;
import org.orrery.fprime.FprimeFrame;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** Says what some received bytes start with. It keeps nothing from one look to the next. */
final class Scanner {
    /** The longest frame: that of F Prime's reference application in v3, and of any TC frame. */
    static final int MAX_FRAME_BYTES = 1024;

    /** What the GDS writes between frames, twice a second. */
    static final Bytes KEEP_ALIVE = Bytes.of("sitting well".getBytes(StandardCharsets.US_ASCII));

    private static final Bytes START_WORD =
            new Packer(Integer.BYTES).i32(FprimeFrame.START_WORD).packed();

    /** The first byte of a TC frame that bypasses COP-1 and holds data, less the top two bits of the spacecraft id. */
    private static final int TC_FIRST_BYTE = 0x20;

    private static final int TC_OVERHEAD_BYTES = TcFrame.HEADER_BYTES + TcFrame.TRAILER_BYTES;

    /** What can be at the start. */
    enum Sight {
        FRAME,
        KEEP_ALIVE,
        /** Too few bytes to tell. */
        BEGINNING,
        /** A frame's header, and too few bytes for the rest. */
        PART_OF_FRAME,
        TOO_LONG,
        BAD_CHECKSUM,
        GARBAGE
    }

    private final FprimeFrame fprimeFrame = new FprimeFrame();

    /** Looks for a frame of one protocol. A TC frame is seen whatever its ids. */
    Sight look(Bytes bytes, Protocol protocol) {
        if (agrees(bytes, KEEP_ALIVE)) {
            return bytes.length() < KEEP_ALIVE.length() ? Sight.BEGINNING : Sight.KEEP_ALIVE;
        }
        return protocol == Protocol.V3 ? lookForV3(bytes) : lookForV4(bytes);
    }

    /** The length of the frame that was seen. */
    static int frameLength(Bytes frame, Protocol protocol) {
        return protocol == Protocol.V3
                ? FprimeFrame.OVERHEAD_BYTES + (int) FprimeFrame.packetLength(frame)
                : TcFrame.length(frame);
    }

    /** Points a window at the F Prime packet in the frame that was seen. */
    static Bytes packet(Bytes frame, Protocol protocol, Bytes window) {
        if (protocol == Protocol.V3) {
            return window.wrap(frame, FprimeFrame.HEADER_BYTES, (int) FprimeFrame.packetLength(frame));
        }
        TcFrame.data(frame, window);
        return window.wrap(window, SpacePacket.HEADER_BYTES, window.length() - SpacePacket.HEADER_BYTES);
    }

    /** How many bytes there are before the next that might start something, in either protocol. At least 1. */
    static int garbageLength(Bytes bytes) {
        int length = 1;
        while (length < bytes.length() && !mightStart(bytes.u8(length))) {
            length++;
        }
        return length;
    }

    private Sight lookForV3(Bytes bytes) {
        if (!agrees(bytes, START_WORD)) {
            return Sight.GARBAGE;
        } else if (bytes.length() < FprimeFrame.HEADER_BYTES) {
            return Sight.BEGINNING;
        }
        long length = FprimeFrame.OVERHEAD_BYTES + FprimeFrame.packetLength(bytes);
        if (length > MAX_FRAME_BYTES) {
            return Sight.TOO_LONG;
        } else if (bytes.length() < length) {
            return Sight.PART_OF_FRAME;
        }
        return fprimeFrame.isIntact(bytes) ? Sight.FRAME : Sight.BAD_CHECKSUM;
    }

    /** A TC frame has no start word. Its mark is that it and its one packet agree about their lengths. */
    private static Sight lookForV4(Bytes bytes) {
        if (!startsTcFrame(bytes.u8(0))) {
            return Sight.GARBAGE;
        } else if (bytes.length() < TcFrame.HEADER_BYTES + SpacePacket.HEADER_BYTES) {
            return Sight.BEGINNING;
        }
        int packetLength = SpacePacket.MIN_BYTES + bytes.u16(TcFrame.HEADER_BYTES + SpacePacket.HEADER_BYTES - 2);
        if (TcFrame.length(bytes) != TC_OVERHEAD_BYTES + packetLength) {
            return Sight.GARBAGE;
        } else if (bytes.length() < TcFrame.length(bytes)) {
            return Sight.PART_OF_FRAME;
        }
        return TcFrame.isIntact(bytes) ? Sight.FRAME : Sight.BAD_CHECKSUM;
    }

    private static boolean mightStart(int octet) {
        return octet == START_WORD.u8(0) || octet == KEEP_ALIVE.u8(0) || startsTcFrame(octet);
    }

    private static boolean startsTcFrame(int octet) {
        return (octet & ~0b11) == TC_FIRST_BYTE;
    }

    /** Whether they are the same as far as the shorter goes. */
    private static boolean agrees(Bytes bytes, Bytes mark) {
        for (int i = 0; i < Math.min(bytes.length(), mark.length()); i++) {
            if (bytes.u8(i) != mark.u8(i)) {
                return false;
            }
        }
        return true;
    }
}
