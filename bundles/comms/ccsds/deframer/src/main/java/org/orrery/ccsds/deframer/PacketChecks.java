package org.orrery.ccsds.deframer;

import org.orrery.ccsds.SpacePacket;
import org.orrery.component.Context;
import org.orrery.packed.Bytes;

/** Accepts or rejects one command packet at a time, and counts both. */
final class PacketChecks {
    /** Error packets are limited as the events are, so that bad input cannot fill the downlink. */
    private static final int ECHOES = CcsdsDeframer.REPORTS;

    private static final long ECHO_PERIOD_NANOS = CcsdsDeframer.REPORT_SECONDS * 1_000_000_000L;

    private final transient CcsdsDeframer.Outputs out;
    private final transient Context context;
    private final transient int maxArgumentBytes;
    private final transient Bytes window = new Bytes();
    private int accepted;
    private int rejected;
    private int echoes;
    private long firstEchoNanos;

    PacketChecks(CcsdsDeframer.Outputs out, Context context) {
        this.out = out;
        this.context = context;
        maxArgumentBytes = context.system().dictionary().buffers().command();
    }

    void resetCounts() {
        accepted = 0;
        rejected = 0;
        out.rejectedPacketCount(0);
        out.acceptedPacketCount(0);
    }

    /** Whether the bytes start with a packet that claims a length which is allowed, and end before it does. */
    static boolean isIncomplete(Bytes bytes) {
        return bytes.length() < SpacePacket.HEADER_BYTES
                || (SpacePacket.length(bytes) <= CommandPacket.MAX_BYTES && SpacePacket.length(bytes) > bytes.length());
    }

    /** Whether the bytes start with a whole packet, of a length that is allowed. */
    static boolean isWhole(Bytes bytes) {
        return !isIncomplete(bytes) && SpacePacket.length(bytes) <= CommandPacket.MAX_BYTES;
    }

    /** Judges the packet at the start of the bytes, of which no more will come, and says whether it was accepted. */
    boolean judge(Bytes bytes) {
        if (isIncomplete(bytes)) {
            rejectAsCutShort(bytes, bytes.length());
            return false;
        } else if (reportsFault(bytes)) {
            reject(bytes, Math.min(bytes.length(), Math.min(SpacePacket.length(bytes), CommandPacket.MAX_BYTES)));
            return false;
        }
        if (PduPacket.is(bytes)) {
            out.pdus().get().com(PduPacket.pdu(bytes, window), 0);
        } else {
            Bytes arguments = CommandPacket.arguments(bytes, window);
            out.uplink().command(SpacePacket.sequenceCount(bytes), CommandPacket.id(bytes), arguments);
        }
        out.acceptedPacketCount(++accepted & 0xFFFF);
        return true;
    }

    void rejectAsCutShort(Bytes bytes, int received) {
        out.packetCutShort(
                received, received < SpacePacket.HEADER_BYTES ? SpacePacket.HEADER_BYTES : SpacePacket.length(bytes));
        reject(bytes, received);
    }

    private boolean reportsFault(Bytes packet) {
        int identification = packet.u16(0);
        int sequence = packet.u16(2);
        int lengthField = packet.u16(4);
        int data = SpacePacket.dataLength(packet);
        if (data > CommandPacket.MAX_DATA_BYTES) {
            out.packetTooLarge(identification, sequence, lengthField, data, CommandPacket.MAX_DATA_BYTES);
            return true;
        }
        int residue = CommandPacket.residue(packet);
        int arguments = CommandPacket.argumentLength(packet);
        if (residue != 0) {
            int checksum = CommandPacket.checksum(packet);
            out.invalidPacketChecksum(
                    identification, sequence, lengthField, packet.u8(6) << 8 | checksum, residue, checksum);
        } else if (!SpacePacket.isCommand(packet)) {
            out.invalidPacketType(identification, sequence, lengthField);
        } else if (!SpacePacket.hasSecondaryHeader(packet)) {
            out.noSecondaryHeader(identification, sequence, lengthField);
        } else if (arguments < 0) {
            int unpadded = data - CommandPacket.functionCode(packet);
            out.packetTooSmall(identification, sequence, lengthField, unpadded, CommandPacket.MIN_DATA_BYTES);
        } else if (PduPacket.is(packet) && !out.pdus().isConnected()) {
            out.noFileTransfer();
        } else if (!PduPacket.is(packet) && arguments > maxArgumentBytes) {
            out.packetTooLarge(identification, sequence, lengthField, arguments, maxArgumentBytes);
        } else {
            return false;
        }
        return true;
    }

    private void reject(Bytes bytes, int length) {
        out.rejectedPacketCount(++rejected & 0xFFFF);
        long now = context.nanoTime();
        if (echoes == 0 || now - firstEchoNanos >= ECHO_PERIOD_NANOS) {
            echoes = 0;
            firstEchoNanos = now;
        }
        if (echoes < ECHOES) {
            echoes++;
            out.rejected().com(window.wrap(bytes, 0, length), 0);
        }
    }
}
