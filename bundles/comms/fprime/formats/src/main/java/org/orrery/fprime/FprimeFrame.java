package org.orrery.fprime;

import java.util.zip.CRC32;
import org.orrery.comms.ComSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** The frame of F Prime v3: a start word, the packet's length, the packet, and a CRC-32 of all those. One thread at a time. */
public final class FprimeFrame {
    public static final int START_WORD = 0xDEADBEEF;
    public static final int HEADER_BYTES = 8;

    /** What a frame has besides its packet. */
    public static final int OVERHEAD_BYTES = HEADER_BYTES + Integer.BYTES;

    private final CRC32 crc = new CRC32();
    private final Bytes checked = new Bytes();
    private final byte[] copy = new byte[ComSink.MAX_BYTES];

    /** Clears the packer and writes one frame, which is valid until the packer is next used. */
    public Bytes write(Packer to, int descriptor, Bytes body) {
        to.clear()
                .i32(START_WORD)
                .i32(Packets.DESCRIPTOR_BYTES + body.length())
                .i32(descriptor)
                .raw(body);
        return to.i32(crcOf(to.packed(), to.length())).packed();
    }

    /** The length of the packet, by the word of the header that the bytes start with. */
    public static long packetLength(Bytes frame) {
        return Integer.toUnsignedLong(wordAt(frame, Integer.BYTES));
    }

    /** Whether the CRC is right. The bytes must hold the whole frame, of at most {@link ComSink#MAX_BYTES}. */
    public boolean isIntact(Bytes frame) {
        int end = HEADER_BYTES + (int) packetLength(frame);
        return crcOf(frame, end) == wordAt(frame, end);
    }

    private int crcOf(Bytes bytes, int length) {
        checked.wrap(bytes, 0, length).copyTo(copy, 0);
        crc.reset();
        crc.update(copy, 0, length);
        return (int) crc.getValue();
    }

    private static int wordAt(Bytes bytes, int index) {
        return bytes.u16(index) << 16 | bytes.u16(index + 2);
    }
}
