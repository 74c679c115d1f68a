package org.orrery.recorder;

import java.nio.ByteBuffer;
import org.orrery.file.FileException;
import org.orrery.file.Journal;
import org.orrery.recording.BlockWriter;
import org.orrery.recording.RecordingId;

/** The file that is being written. It has its dictionary twice, so that one bad sector cannot cost all of it. */
final class Reel {
    /** How far the second copy is kept from the first. */
    private static final int DISTANCE_BYTES = 8192;

    /** More than the header of a block. */
    private static final int HEADER_ROOM = 64;

    private final Journal journal;
    private final RecordingId id;
    private final ByteBuffer dictionary;
    private final long limit;
    private boolean repeated;

    Reel(Journal journal, RecordingId id, ByteBuffer dictionary, long limit) {
        this.journal = journal;
        this.id = id;
        this.dictionary = dictionary;
        this.limit = limit;
    }

    /** The smallest file that holds any block. */
    static long leastBytes(ByteBuffer dictionary) {
        return 2 * roomFor(dictionary) + BlockWriter.MAX_BYTES;
    }

    RecordingId id() {
        return id;
    }

    long size() {
        return journal.size();
    }

    /** Whether a block fits, under its own limit and under a setting that may have changed since. */
    boolean hasRoomFor(BlockWriter block, long fileBytes) {
        return size() + block.size() + (repeated ? 0 : roomFor(dictionary)) <= Math.min(limit, fileBytes);
    }

    /** If it fails, the block is not in the file. */
    void append(BlockWriter block) throws FileException {
        if (size() == 0) {
            appendDictionary();
        } else if (size() >= roomFor(dictionary) + DISTANCE_BYTES) {
            repeatDictionary();
        }
        journal.append(block.seal(id));
    }

    void sync() throws FileException {
        journal.sync();
    }

    /** Whether or not it fails, it is closed. */
    void finish() throws FileException {
        try (journal) {
            try {
                repeatDictionary();
            } finally {
                journal.sync();
            }
        }
    }

    void close() {
        journal.close();
    }

    private void repeatDictionary() throws FileException {
        if (!repeated) {
            appendDictionary();
            repeated = true;
        }
    }

    private void appendDictionary() throws FileException {
        byte[] packed = new byte[dictionary.capacity()];
        dictionary.get(0, packed);
        journal.append(BlockWriter.dictionaryBlock(id, packed));
    }

    private static long roomFor(ByteBuffer dictionary) {
        return HEADER_ROOM + (long) dictionary.capacity();
    }
}
