package org.orrery.recording;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.orrery.packed.Bytes;

/** Gathers records into one block, without allocating. One thread uses it at a time, and a swap carries what it holds. */
public final class BlockWriter {
    /** The largest block of records, with its header. */
    public static final int MAX_BYTES = 16_384;

    static final int EVENT = 1;
    static final int SAMPLE = 2;
    static final int LOSS = 3;

    /** A kind, a time, an id and a length. */
    private static final int RECORD_HEADER_BYTES = 12;

    private final byte[] bytes = new byte[MAX_BYTES];
    private final transient ByteBuffer buffer = ByteBuffer.wrap(bytes);
    private final transient Bytes sealed = new Bytes();
    private final transient CRC32 crc = new CRC32();
    private int size = BlockHeader.BYTES;
    private int count;
    private long earliest = TimeRange.ALL.to();
    private long latest;

    /** The block that holds what {@link RecordedDictionary#pack} gave. This allocates. */
    public static Bytes dictionaryBlock(RecordingId id, byte[] packed) {
        ByteBuffer block = ByteBuffer.allocate(BlockHeader.BYTES + packed.length);
        BlockHeader.write(block.position(BlockHeader.BYTES).put(packed), BlockHeader.DICTIONARY, id, 0, 0, new CRC32());
        return Bytes.of(block.array());
    }

    /** Adds an event or a sample of at most 255 bytes, and says whether there was room. */
    public boolean add(boolean isEvent, long time, int id, Bytes body) {
        if (size + RECORD_HEADER_BYTES + body.length() > MAX_BYTES) {
            return false;
        }
        begin(isEvent ? EVENT : SAMPLE, time, id, body.length());
        body.copyTo(bytes, buffer.position());
        count++;
        return true;
    }

    /** Notes that records were lost. The block must have room. */
    public void addLoss(long records, long from, long to) {
        begin(LOSS, to, 0, 2 * Long.BYTES);
        buffer.putLong(from).putLong(records);
        earliest = TimeRange.earlier(earliest, from);
    }

    /** With the header. */
    public int size() {
        return size;
    }

    /** How many events and samples it has. */
    public int count() {
        return count;
    }

    public long earliest() {
        return earliest;
    }

    public long latest() {
        return latest;
    }

    /** The block as it goes into a file. It holds until the next change. */
    public Bytes seal(RecordingId id) {
        BlockHeader.write(buffer.position(size), BlockHeader.RECORDS, id, earliest, latest, crc);
        return sealed.wrap(bytes, 0, size);
    }

    public void clear() {
        size = BlockHeader.BYTES;
        count = 0;
        earliest = TimeRange.ALL.to();
        latest = 0;
    }

    private void begin(int kind, long time, int id, int length) {
        buffer.position(size)
                .put((byte) kind)
                .putLong(time)
                .putShort((short) id)
                .put((byte) length);
        size += RECORD_HEADER_BYTES + length;
        earliest = TimeRange.earlier(earliest, time);
        latest = TimeRange.later(latest, time);
    }
}
