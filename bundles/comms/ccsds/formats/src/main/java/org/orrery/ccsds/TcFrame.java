package org.orrery.ccsds;

import org.orrery.comms.Crc16;
import org.orrery.packed.Bytes;

/** A TC transfer frame (CCSDS 232.0-B) with a frame error control field. Each reader takes bytes that start with a whole header. */
public final class TcFrame {
    public static final int HEADER_BYTES = 5;

    /** The frame error control field. */
    public static final int TRAILER_BYTES = 2;

    /** A frame has at least one byte of data. */
    public static final int MIN_BYTES = HEADER_BYTES + 1 + TRAILER_BYTES;

    public static final int MAX_BYTES = 1024;
    public static final int MAX_SPACECRAFT_ID = 0x3FF;
    public static final int MAX_VIRTUAL_CHANNEL = 63;

    private TcFrame() {}

    /** Whether the version and the spare bits are 0, and the length leaves room for data. */
    public static boolean isWellFormed(Bytes frame) {
        return (frame.u8(0) & 0xCC) == 0 && length(frame) >= MIN_BYTES;
    }

    /** Whether it bypasses the sequence control of COP-1: type B, as against type A. */
    public static boolean isBypass(Bytes frame) {
        return (frame.u8(0) & 0x20) != 0;
    }

    /** Whether its data is a directive to COP-1, as against packets. */
    public static boolean isControl(Bytes frame) {
        return (frame.u8(0) & 0x10) != 0;
    }

    public static int spacecraftId(Bytes frame) {
        return frame.u16(0) & MAX_SPACECRAFT_ID;
    }

    public static int virtualChannel(Bytes frame) {
        return frame.u8(2) >> 2;
    }

    /** The length of the whole frame, by its header's word. */
    public static int length(Bytes frame) {
        return (frame.u16(2) & 0x3FF) + 1;
    }

    /** Whether the CRC is right. The bytes must hold the whole frame. */
    public static boolean isIntact(Bytes frame) {
        return Crc16.of(frame, length(frame)) == 0;
    }

    /** Points a window at what lies between the header and the CRC. The bytes must hold the whole frame. */
    public static Bytes data(Bytes frame, Bytes window) {
        return window.wrap(frame, HEADER_BYTES, length(frame) - HEADER_BYTES - TRAILER_BYTES);
    }
}
