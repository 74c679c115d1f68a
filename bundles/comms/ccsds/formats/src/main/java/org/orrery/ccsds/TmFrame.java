package org.orrery.ccsds;

import org.orrery.comms.Crc16;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** A TM transfer frame (CCSDS 132.0-B) that carries packets, with no secondary header and no operational control field. */
public final class TmFrame {
    public static final int HEADER_BYTES = 6;

    /** The frame error control field. */
    public static final int TRAILER_BYTES = 2;

    public static final int MAX_BYTES = 2048;
    public static final int MAX_SPACECRAFT_ID = 0x3FF;
    public static final int MAX_VIRTUAL_CHANNEL = 7;

    /** The first header pointer of a frame in which no packet starts. */
    public static final int NO_PACKET_START = 0x7FF;

    /** The standard fixes the segment length identifier at 0b11 where the data is packets. */
    private static final int PACKETS_IN_ORDER = 0x1800;

    private TmFrame() {}

    /**
     * Writes the header. The low 8 bits of each count are written.
     *
     * @param firstHeader where in the data the first packet starts, or {@link #NO_PACKET_START}
     */
    public static Packer writeHeader(
            Packer to, int spacecraftId, int virtualChannel, int masterCount, int channelCount, int firstHeader) {
        return to.i16(spacecraftId << 4 | virtualChannel << 1)
                .i8(masterCount)
                .i8(channelCount)
                .i16(PACKETS_IN_ORDER | firstHeader);
    }

    /** Ends the frame that the packer holds with its CRC, and gives it. */
    public static Bytes finish(Packer frame) {
        return frame.i16(Crc16.of(frame.packed(), frame.length())).packed();
    }
}
