package org.orrery.ccsds.deframer;

import org.orrery.packed.Bytes;

/** Joins the segments of a packet that spans TC frames. It follows one MAP at a time. */
final class Segments {
    private static final int FIRST = 0x40;
    private static final int LAST = 0x80;
    private static final int MAP_MASK = 0x3F;
    private static final int NO_MAP = -1;

    private final transient Bytes window = new Bytes();
    private final byte[] joined = new byte[CommandPacket.MAX_BYTES];
    private int length;
    private int openMap = NO_MAP;

    /** Whether a frame's data, which starts with its segment header, starts a packet. */
    static boolean isFirst(Bytes data) {
        return (data.u8(0) & FIRST) != 0;
    }

    /** Whether a packet has been begun and not ended. */
    boolean isOpen() {
        return openMap != NO_MAP;
    }

    void abandon() {
        openMap = NO_MAP;
    }

    /** Takes a frame's data, unless it continues nothing or does not fit. */
    boolean add(Bytes data) {
        int map = data.u8(0) & MAP_MASK;
        if (isFirst(data)) {
            openMap = map;
            length = 0;
        }
        Bytes segment = window.wrap(data, 1, data.length() - 1);
        if (map != openMap || segment.length() > joined.length - length) {
            return false;
        }
        segment.copyTo(joined, length);
        length += segment.length();
        if ((data.u8(0) & LAST) != 0) {
            openMap = NO_MAP;
        }
        return true;
    }

    /** All that has been added since the first segment. */
    Bytes joined() {
        return window.wrap(joined, 0, length);
    }
}
