package org.orrery.recorder;

import java.nio.ByteBuffer;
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

    private boolean stopped;
    private long lostBeforeStop;
    private long recorded;

    Writer(RecordingOutputs out, Archive archive, Losses losses, ByteBuffer dictionary) {
        this.out = out;
        this.archive = archive;
        this.losses = losses;
        this.dictionary = dictionary;
    }

    boolean isStopped() {
        return stopped;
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
            if (!stopped) {
                writeAll();
            }
        } catch (FileException e) {
            stop(e);
        }
        return !stopped;
    }

    /** Makes what it holds outlast a power cut. If it has stopped, it tries the disk again. */
    void flush() {
        try {
            archive.recover();
            if (stopped) {
                archive.requireAmpleRoom(dictionary);
            }
            writeAll();
            archive.sync();
            if (stopped) {
                stopped = false;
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

    /** Says whether all that it was given is now in files/, or counted as lost. */
    boolean finishFile() {
        try {
            return write() && archive.finish();
        } catch (FileException e) {
            stop(e);
            return false;
        }
    }

    void publishCounts() {
        out.recording(!stopped);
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
        if (!stopped) {
            stopped = true;
            lostBeforeStop = losses.total();
            out.recordingStopped(cause.fault(), cause.getMessage());
        }
        archive.abandon();
    }
}
