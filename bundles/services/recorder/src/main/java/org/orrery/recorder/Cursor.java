package org.orrery.recorder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.file.Source;
import org.orrery.recording.Part;
import org.orrery.recording.RecordedDictionary;
import org.orrery.recording.RecordingReader;
import org.orrery.recording.TimeRange;

/** A playback's place in a file. A swap carries the open file and the place, and the block is read again. */
final class Cursor {
    private @Nullable Source source;
    private long size;
    private long blockPosition;
    private int index;

    private transient @Nullable RecordingReader reader;
    private transient @Nullable List<Part> block;

    boolean isOpen() {
        return source != null;
    }

    /** Goes to the start of a file, of which it is to read so many bytes. */
    void open(Source file, long bytes) {
        source = file;
        size = bytes;
        blockPosition = 0;
        index = 0;
    }

    boolean isAtEnd() {
        return blockPosition >= size;
    }

    RecordedDictionary dictionary() throws IOException {
        return reader().dictionary();
    }

    /** The part that it stands at. If this block has no more, it gives nothing and goes to the next. */
    Optional<Part> peek(TimeRange range) throws IOException {
        RecordingReader file = reader();
        if (block == null) {
            file.seek(blockPosition);
            block = file.next(range);
        }
        if (index < block.size()) {
            return Optional.of(block.get(index));
        }
        blockPosition = file.position();
        block = null;
        index = 0;
        return Optional.empty();
    }

    void advance() {
        index++;
    }

    void close() {
        if (source != null) {
            source.close();
        }
        source = null;
        reader = null;
        block = null;
    }

    private RecordingReader reader() throws IOException {
        if (reader == null) {
            reader = new RecordingReader(requireNonNull(source)::read, size);
        }
        return reader;
    }
}
