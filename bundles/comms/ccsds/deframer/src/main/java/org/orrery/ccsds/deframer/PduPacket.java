package org.orrery.ccsds.deframer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.packed.Bytes;

/** A command packet that holds a CFDP PDU in the place of an id and arguments. */
final class PduPacket {
    private static final int PDU_AT = SpacePacket.HEADER_BYTES + 2;

    /** The PDU's flags, its data's length, and the widths of the fields between those and the data. */
    private static final int FIXED_BYTES = 4;

    private PduPacket() {}

    static boolean is(Bytes packet) {
        return SpacePacket.apid(packet) == SpacePacket.CFDP_UPLINK_APID;
    }

    static Bytes pdu(Bytes packet, Bytes window) {
        return window.wrap(packet, PDU_AT, SpacePacket.length(packet) - PDU_AT - CommandPacket.functionCode(packet));
    }

    /** Whether it is such a packet, and its header and that of its PDU agree on where it ends. */
    static boolean hasLengthOfItsPdu(Bytes packet) {
        if (!is(packet) || packet.length() < PDU_AT + FIXED_BYTES) {
            return false;
        }
        int widths = packet.u8(PDU_AT + 3);
        int pduBytes = FIXED_BYTES + 2 * ((widths >> 4 & 7) + 1) + (widths & 7) + 1 + packet.u16(PDU_AT + 1);
        return SpacePacket.length(packet) == PDU_AT + pduBytes + CommandPacket.functionCode(packet);
    }

    /** The strict test of a hunt, for bytes that start with the header of such a packet. */
    static Format.Match match(Bytes bytes) {
        if (SpacePacket.length(bytes) > CommandPacket.MAX_BYTES || SpacePacket.length(bytes) < PDU_AT + FIXED_BYTES) {
            return Format.Match.NO;
        } else if (bytes.length() >= PDU_AT + FIXED_BYTES && !hasLengthOfItsPdu(bytes)) {
            return Format.Match.NO;
        } else if (bytes.length() < SpacePacket.length(bytes)) {
            return Format.Match.UNDECIDED;
        }
        return CommandPacket.residue(bytes) == 0 ? Format.Match.YES : Format.Match.NO;
    }
}
