package org.orrery.ccsds;

import org.orrery.comms.Crc16;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** A space packet as Orrery sends it: the primary header, a {@code Sys_Time}, the payload, and a CRC of all those. */
public final class TelemetryPacket {
    /** The APID of one packed {@code Data_Product}. */
    public static final int CHANNEL_APID = 1;

    /** The APID of one packed {@code Event}. */
    public static final int EVENT_APID = 2;

    /** The APID of a command's progress: its packet's sequence count, its id and its stage. */
    public static final int PROGRESS_APID = 3;

    /** The APID of the bytes of a rejected command packet. */
    public static final int ERROR_APID = 4;

    /** The APID of one CFDP PDU. */
    public static final int CFDP_APID = 5;

    /** Those below this are Orrery's own. */
    public static final int FIRST_TABLE_APID = 16;

    public static final int MAX_PAYLOAD_BYTES = 1246;

    private static final int TIME_BYTES = 8;
    private static final int CRC_BYTES = 2;

    /** What a packet has besides its payload. */
    public static final int OVERHEAD_BYTES = SpacePacket.HEADER_BYTES + TIME_BYTES + CRC_BYTES;

    public static final int MAX_BYTES = OVERHEAD_BYTES + MAX_PAYLOAD_BYTES;

    private TelemetryPacket() {}

    /** Clears the packer and writes one packet, which is valid until the packer is next used. */
    public static Bytes write(Packer to, int apid, int count, long time, Bytes payload) {
        int dataLength = TIME_BYTES + payload.length() + CRC_BYTES;
        SpacePacket.writeHeader(to.clear(), SpacePacket.SECONDARY_HEADER | apid, count, dataLength);
        to.i64(time).raw(payload);
        return to.i16(Crc16.of(to.packed(), to.length())).packed();
    }
}
