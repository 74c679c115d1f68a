package org.orrery.ccsds.deframer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.packed.Bytes;

/** The fields of a command packet that follow its primary header. */
final class CommandPacket {
    /** The most bytes after the primary header. */
    static final int MAX_DATA_BYTES = 1274;

    static final int MAX_BYTES = SpacePacket.HEADER_BYTES + MAX_DATA_BYTES;

    /** The function code, the checksum and the command id. */
    static final int MIN_DATA_BYTES = 4;

    static final int ARGUMENTS_AT = SpacePacket.HEADER_BYTES + MIN_DATA_BYTES;

    private CommandPacket() {}

    static boolean hasReservedBit(Bytes packet) {
        return (packet.u8(6) & 0x80) != 0;
    }

    /** The number of pad bytes at the end. */
    static int functionCode(Bytes packet) {
        return packet.u8(6) & 0x7F;
    }

    /** 0 if the packet is too short to have one. */
    static int checksum(Bytes packet) {
        return SpacePacket.dataLength(packet) < 2 ? 0 : packet.u8(7);
    }

    static int id(Bytes packet) {
        return packet.u16(8);
    }

    /** Negative if the packet is too short for an id. */
    static int argumentLength(Bytes packet) {
        return SpacePacket.dataLength(packet) - MIN_DATA_BYTES - functionCode(packet);
    }

    static Bytes arguments(Bytes packet, Bytes window) {
        return window.wrap(packet, ARGUMENTS_AT, argumentLength(packet));
    }

    /** 0xFF XOR every byte of the packet, which is 0 if the checksum is right. */
    static int residue(Bytes packet) {
        int residue = 0xFF;
        for (int i = SpacePacket.length(packet) - 1; i >= 0; i--) {
            residue ^= packet.u8(i);
        }
        return residue;
    }
}
