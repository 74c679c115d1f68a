package org.orrery.ccsds;

import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** The primary header of a space packet (CCSDS 133.0-B). Each reader takes bytes that start with a whole header. */
public final class SpacePacket {
    public static final int HEADER_BYTES = 6;

    /** A packet has at least one byte of data. */
    public static final int MIN_BYTES = HEADER_BYTES + 1;

    /** The highest APID, which marks fill. */
    public static final int IDLE_APID = 0x7FF;

    /** The APID of a packet from the ground that holds a CFDP PDU, and no command. */
    public static final int CFDP_UPLINK_APID = 0x7FD;

    /** The type bit, set in a command. */
    public static final int COMMAND = 0x1000;

    /** The bit that says that the data starts with a secondary header. */
    public static final int SECONDARY_HEADER = 0x0800;

    /** Sequence counts have 14 bits. */
    public static final int COUNT_MASK = 0x3FFF;

    private static final int UNSEGMENTED = 0xC000;

    private SpacePacket() {}

    /** 0 in every space packet. */
    public static int version(Bytes packet) {
        return packet.u8(0) >> 5;
    }

    public static boolean isCommand(Bytes packet) {
        return (packet.u16(0) & COMMAND) != 0;
    }

    public static boolean hasSecondaryHeader(Bytes packet) {
        return (packet.u16(0) & SECONDARY_HEADER) != 0;
    }

    public static int apid(Bytes packet) {
        return packet.u16(0) & IDLE_APID;
    }

    public static boolean isUnsegmented(Bytes packet) {
        return (packet.u16(2) & UNSEGMENTED) == UNSEGMENTED;
    }

    public static int sequenceCount(Bytes packet) {
        return packet.u16(2) & COUNT_MASK;
    }

    /** How many bytes follow the header, by its own word. */
    public static int dataLength(Bytes packet) {
        return packet.u16(4) + 1;
    }

    /** The length of the whole packet, by its header's word. */
    public static int length(Bytes packet) {
        return HEADER_BYTES + dataLength(packet);
    }

    /**
     * Writes the header of an unsegmented packet.
     *
     * @param identification the APID, with {@link #COMMAND} and {@link #SECONDARY_HEADER} if they apply
     * @param count of which the low 14 bits are written
     * @param dataLength at least 1
     */
    public static Packer writeHeader(Packer to, int identification, int count, int dataLength) {
        return to.i16(identification).i16(UNSEGMENTED | (count & COUNT_MASK)).i16(dataLength - 1);
    }

    /** Writes an idle packet of {@code length} bytes in all, which is at least {@link #MIN_BYTES}. */
    public static Packer writeIdle(Packer to, int length) {
        if (length < MIN_BYTES) {
            throw new IllegalArgumentException("an idle packet needs " + MIN_BYTES + " bytes, not " + length);
        }
        writeHeader(to, IDLE_APID, 0, length - HEADER_BYTES);
        for (int i = HEADER_BYTES; i < length; i++) {
            to.i8(0);
        }
        return to;
    }
}
