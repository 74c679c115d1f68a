package org.orrery.recording;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What every block starts with. A later format keeps its size, and the places of the marker, version, id and last checksum.
 *
 * @param length of the payload
 * @param checksum of the payload
 */
record BlockHeader(int version, int kind, RecordingId id, int length, TimeRange times, int checksum) {
    static final int BYTES = 48;
    static final int VERSION = 1;

    /** OREC in ASCII. */
    static final int MARKER = 0x4F524543;

    static final int DICTIONARY = 1;
    static final int RECORDS = 2;

    /** The header at a place in a buffer, if one there has the right checksum. */
    static Optional<BlockHeader> at(ByteBuffer bytes, int start) {
        if (bytes.getInt(start) != MARKER) {
            return Optional.empty();
        }
        ByteBuffer in = bytes.duplicate().position(start + Integer.BYTES);
        BlockHeader header = new BlockHeader(
                Short.toUnsignedInt(in.getShort()),
                Short.toUnsignedInt(in.getShort()),
                new RecordingId(in.getLong(), Integer.toUnsignedLong(in.getInt())),
                in.getInt(),
                new TimeRange(in.getLong(), in.getLong()),
                in.getInt());
        boolean sound =
                in.getInt() == checksum(new CRC32(), bytes.array(), bytes.arrayOffset() + start, BYTES - Integer.BYTES);
        return sound && header.length >= 0 ? Optional.of(header) : Optional.empty();
    }

    /** Fills in the header of a block whose payload lies between it and the buffer's position. This does not allocate. */
    static void write(ByteBuffer block, int kind, RecordingId id, long earliest, long latest, CRC32 crc) {
        int end = block.position();
        block.position(0)
                .putInt(MARKER)
                .putShort((short) VERSION)
                .putShort((short) kind)
                .putLong(id.series())
                .putInt((int) id.number())
                .putInt(end - BYTES)
                .putLong(earliest)
                .putLong(latest)
                .putInt(checksum(crc, block.array(), block.arrayOffset() + BYTES, end - BYTES));
        block.putInt(checksum(crc, block.array(), block.arrayOffset(), block.position()))
                .position(end);
    }

    static int checksum(CRC32 crc, byte[] bytes, int offset, int length) {
        crc.reset();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }
}
