package org.orrery.recorder;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;
import org.orrery.recording.BlockWriter;

/** Gathers records in a block, and writes it. While the disk fails, it keeps that one block and counts the rest as lost. */
final class Writer {
    private final transient RecordingOutputs out;
    private final transient Losses losses;
    private final Archive archive;
    private final BlockWriter block = new BlockWriter();

    /** That of the block and the open file, packed. A swap passes a buffer on, where it would copy an array. */
    private ByteBuffer dictionary;

    /** The latest failure, while the recording is stopped. */
    private @Nullable Hindrance stoppedBy;

    private long lostBeforeStop;
    private long recorded;

    Writer(RecordingOutputs out, Archive archive, Losses losses, ByteBuffer dictionary) {
        this.out = out;
        this.archive = archive;
        this.losses = losses;
        this.dictionary = dictionary;
    }

    boolean isStopped() {
        return stoppedBy != null;
    }

    void add(boolean isEvent, long time, int id, Bytes bytes) {
        boolean added = block.add(isEvent, time, id, bytes) || (write() && block.add(isEvent, time, id, bytes));
        if (!added) {
            losses.add(1, time, time);
        }
    }

    /** What follows goes to another file, unless the dictionary is the same. */
    void use(ByteBuffer next) {
        if (next.equals(dictionary)) {
            return;
        }
        finishFile();
        if (block.count() > 0) {
            losses.add(block.count(), block.earliest(), block.latest());
            block.clear();
        }
        dictionary = next;
    }

    /** Hands what it holds to the operating system, unless it has stopped, and says whether it did. */
    boolean write() {
        try {
            if (!isStopped()) {
                writeAll();
            }
        } catch (FileException e) {
            stop(e);
        }
        return !isStopped();
    }

    /** Makes what it holds outlast a power cut. If it has stopped, it tries the disk again. */
    void flush() {
        try {
            archive.recover();
            if (isStopped()) {
                archive.requireAmpleRoom(dictionary);
            }
            writeAll();
            archive.sync();
            if (isStopped()) {
                stoppedBy = null;
                out.recordingResumed(losses.total() - lostBeforeStop);
            }
        } catch (FileException e) {
            stop(e);
        }
        long drops = losses.takeDrops();
        if (drops > 0) {
            out.recordsDropped(drops);
        }
    }

    /** Gives nothing if all that it was given is now in files/, or counted as lost. */
    Optional<Hindrance> finishFile() {
        try {
            if (write()) {
                return archive.finish();
            }
        } catch (FileException e) {
            stop(e);
        }
        return Optional.ofNullable(stoppedBy);
    }

    void publishCounts() {
        out.recording(!isStopped());
        out.recorded(recorded);
        out.lost(losses.total());
        out.stored(archive.storedBytes());
    }

    private void writeAll() throws FileException {
        if (block.count() > 0) {
            archive.append(block, dictionary);
            recorded += block.count();
            block.clear();
        }
        long lost = losses.noteIn(block);
        if (lost > 0) {
            try {
                archive.append(block, dictionary);
                losses.written(lost);
            } finally {
                block.clear();
            }
        }
    }

    private void stop(FileException cause) {
        if (!isStopped()) {
            lostBeforeStop = losses.total();
            out.recordingStopped(cause.fault(), cause.getMessage());
        }
        stoppedBy = Hindrance.of(cause);
        archive.abandon();
    }
}
