package org.orrery.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;

/** Reads one file, a block at a time. After damage it goes on with the next block that is sound. */
public final class RecordingReader {
    /** A file with no header this near its start is taken for something else. */
    private static final int SEARCH_BYTES = 1 << 20;

    private static final int WINDOW_BYTES = 8192;

    private record Found(long position, BlockHeader header) {
        long end() {
            return position + BlockHeader.BYTES + header.length();
        }
    }

    private final Content content;
    private final long size;
    private final RecordingId id;
    private final RecordedDictionary dictionary;
    private long position;

    /**
     * Reads the dictionary.
     *
     * @param size how much of the file to read, which may grow meanwhile
     * @throws RecordingException if it is no recording, is of a later format, or has no sound copy of its dictionary
     */
    public RecordingReader(Content content, long size) throws IOException {
        this.content = content;
        this.size = size;
        Found first = search(content, 0, Math.min(size, SEARCH_BYTES))
                .orElseThrow(() -> new RecordingException("is not a recording"));
        if (first.header.version() > BlockHeader.VERSION) {
            throw new RecordingException("has format " + first.header.version() + ", and this Orrery reads up to "
                    + BlockHeader.VERSION + ". Use a later one");
        }
        id = first.header.id();
        dictionary = findDictionary();
    }

    /** Which recording a file is, if it is one, in any format. */
    public static Optional<RecordingId> identify(Content content, long size) throws IOException {
        return search(content, 0, Math.min(size, SEARCH_BYTES)).map(found -> found.header.id());
    }

    public RecordedDictionary dictionary() {
        return dictionary;
    }

    public boolean hasNext() {
        return position < size;
    }

    /** Where the next block is. */
    public long position() {
        return position;
    }

    /** Goes to what {@link #position} has given for the same file. */
    public void seek(long blockPosition) {
        position = blockPosition;
    }

    /** What the next block has in a range of time, which may be nothing; or else the damage up to the next sound header. */
    public List<Part> next(TimeRange range) throws IOException {
        long start = position;
        Optional<Found> here = ownFrom(start, Math.min(size, start + BlockHeader.BYTES));
        boolean cutShort = here.isPresent() ? here.get().end() > size : size - start < BlockHeader.BYTES;
        Optional<List<Part>> parts = here.isEmpty() || cutShort ? Optional.empty() : partsOf(here.get(), range);
        if (parts.isPresent()) {
            position = here.get().end();
            return parts.get();
        }
        position = ownFrom(start + 1, size).map(Found::position).orElse(size);
        return List.of(new Part.Damage(start, position - start, cutShort && position == size));
    }

    private RecordedDictionary findDictionary() throws IOException {
        for (Optional<Found> at = ownFrom(0, size); at.isPresent(); at = ownFrom(at.get().position + 1, size)) {
            if (at.get().header.kind() == BlockHeader.DICTIONARY) {
                Optional<byte[]> packed = payloadOf(at.get(), RecordedDictionary.MAX_BYTES);
                if (packed.isPresent()) {
                    return RecordedDictionary.unpack(packed.get());
                }
            }
        }
        throw new RecordingException("has no sound copy of its dictionary, so its records cannot be understood");
    }

    /** Gives nothing for a damaged block. */
    private Optional<List<Part>> partsOf(Found block, TimeRange range) throws IOException {
        if (block.header.kind() != BlockHeader.RECORDS) {
            return payloadOf(block, RecordedDictionary.MAX_BYTES).map(dictionaryAgain -> List.of());
        } else if (!range.overlaps(block.header.times())) {
            return Optional.of(List.of());
        }
        try {
            return payloadOf(block, BlockWriter.MAX_BYTES).map(payload -> recordsIn(payload, range));
        } catch (PackingException notRecords) {
            return Optional.empty();
        }
    }

    private static List<Part> recordsIn(byte[] payload, TimeRange range) {
        List<Part> parts = new ArrayList<>();
        Unpacker in = new Unpacker().reset(Bytes.of(payload));
        while (in.remaining() > 0) {
            long kind = in.integer(Byte.SIZE, false, BlockWriter.EVENT, BlockWriter.LOSS);
            long time = in.i64();
            int recordId = in.u16();
            Bytes body = in.bytes(Buffers.MAX);
            if (kind == BlockWriter.LOSS) {
                Unpacker loss = new Unpacker().reset(body);
                TimeRange times = new TimeRange(loss.i64(), time);
                if (range.overlaps(times)) {
                    parts.add(new Part.Loss(loss.i64(), times));
                }
            } else if (range.contains(time)) {
                parts.add(new Part.Item(kind == BlockWriter.EVENT, time, recordId, body));
            }
        }
        return parts;
    }

    private Optional<byte[]> payloadOf(Found block, int maxBytes) throws IOException {
        int length = block.header.length();
        if (length > maxBytes || block.end() > size) {
            return Optional.empty();
        }
        byte[] payload = new byte[length];
        boolean sound = content.read(block.position + BlockHeader.BYTES, payload, 0, length) == length
                && BlockHeader.checksum(new CRC32(), payload, 0, length) == block.header.checksum();
        return sound ? Optional.of(payload) : Optional.empty();
    }

    /** A block of another file, such as a disk may show after a power cut, is never read with this file's dictionary. */
    private Optional<Found> ownFrom(long from, long to) throws IOException {
        Optional<Found> found = search(content, from, to);
        while (found.isPresent() && !found.get().header.id().equals(id)) {
            found = search(content, found.get().position + 1, to);
        }
        return found;
    }

    /** The first sound header that lies wholly between two places. */
    private static Optional<Found> search(Content content, long from, long to) throws IOException {
        ByteBuffer window = ByteBuffer.allocate((int) Math.min(WINDOW_BYTES, Math.max(0, to - from)));
        for (long start = from; start + BlockHeader.BYTES <= to; start += WINDOW_BYTES - BlockHeader.BYTES + 1) {
            int length = content.read(start, window.array(), 0, (int) Math.min(WINDOW_BYTES, to - start));
            for (int at = 0; at + BlockHeader.BYTES <= length; at++) {
                Optional<BlockHeader> header = BlockHeader.at(window, at);
                if (header.isPresent()) {
                    return Optional.of(new Found(start + at, header.get()));
                }
            }
        }
        return Optional.empty();
    }
}
