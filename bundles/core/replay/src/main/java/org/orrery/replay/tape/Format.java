package org.orrery.replay.tape;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** How a tape is cut into blocks. Each has a type, a length and their checksum, and then its bytes and theirs. */
public final class Format {
    static final byte[] SIGNATURE = "ORRYTAPE".getBytes(StandardCharsets.US_ASCII);
    static final int VERSION = 1;

    static final int HEADER = 'H';
    static final int STATE = 'S';
    static final int ENTRIES = 'E';
    static final int END = 'Z';

    /** The bytes of a block before its content. */
    static final int LEAD = 9;

    static final int OVERHEAD = LEAD + Integer.BYTES;

    private Format() {}

    /** Whether a file starts as a tape does. One that cannot be read does not. */
    public static boolean isTape(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Makes a block of the content that a buffer holds from {@link #LEAD} to its position, ready to be written. */
    static ByteBuffer seal(int type, ByteBuffer block, CRC32C crc) {
        int length = block.position() - LEAD;
        block.put(0, (byte) type).putInt(1, length);
        block.putInt(LEAD - Integer.BYTES, checksum(crc, block.array(), block.arrayOffset(), LEAD - Integer.BYTES));
        return block.putInt(checksum(crc, block.array(), block.arrayOffset() + LEAD, length))
                .flip();
    }

    /** A buffer for so many bytes of content. */
    static ByteBuffer room(int length) {
        return ByteBuffer.allocate(OVERHEAD + length).position(LEAD);
    }

    static int checksum(CRC32C crc, byte[] bytes, int offset, int length) {
        crc.reset();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }
}
