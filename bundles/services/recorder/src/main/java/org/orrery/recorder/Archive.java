package org.orrery.recorder;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.recorder.Shelves.Stored;
import org.orrery.recording.BlockWriter;
import org.orrery.recording.RecordingId;

/** Begins and finishes files, and keeps them under the cap. Only beginning and finishing one allocates. */
final class Archive {
    /** A quarter of what files/ can hold. */
    static final int MAX_FILES = Folder.MAX_FILES / 4;

    private final transient RecordingOutputs out;
    private final transient Recorder.Settings settings;
    private final transient Context context;
    private final transient Shelves shelves;

    private @Nullable Series series;
    private @Nullable Reel reel;
    private long finishedBytes;

    /** Why finished files are held back from files/, while they are. */
    private @Nullable Hindrance holdingBack;

    Archive(RecordingOutputs out, Recorder.Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
        shelves = new Shelves(context);
    }

    long storedBytes() {
        return finishedBytes + (reel == null ? 0 : reel.size());
    }

    /** The first time, it takes up the series and finishes what the last run left. */
    Series recover() throws FileException {
        if (series != null) {
            return series;
        }
        Series found = readSeries().orElseGet(() -> new Series(context.hostTime(), 1));
        series = found;
        publish();
        finishedBytes = bytesOf(list());
        return found;
    }

    /** The files that it has now, oldest first. */
    List<Stored> list() throws FileException {
        return shelves.list(recover().start(), number -> true);
    }

    Optional<Stored> find(long number) throws FileException {
        return shelves.list(recover().start(), other -> other == number).stream()
                .findFirst();
    }

    /** If it fails, the block is in no file. */
    void append(BlockWriter block, ByteBuffer dictionary) throws FileException {
        if (reel != null && reel.hasRoomFor(block, settings.fileBytes())) {
            reel.append(block);
        } else {
            finish();
            begin(block, dictionary);
        }
    }

    void sync() throws FileException {
        if (reel != null) {
            reel.sync();
        }
    }

    /** Finishes the open file, if there is one, and says what keeps any file from files/. */
    Optional<Hindrance> finish() throws FileException {
        Reel finished = reel;
        reel = null;
        try {
            if (finished != null) {
                finishedBytes += finished.size();
                finished.finish();
            }
        } finally {
            publish();
        }
        return Optional.ofNullable(holdingBack);
    }

    /** Finishes the open file as far as the disk allows, so that the ground can take it away to make room. */
    void abandon() {
        try {
            if (reel != null) {
                finish();
            }
        } catch (FileException reportedAlready) {
            // The failure that led here has stopped the recording, and the file reads without its last block.
        }
    }

    /** Asks for more than a file needs, so that a disk at the edge does not stop and resume the recording again and again. */
    void requireAmpleRoom(ByteBuffer dictionary) throws FileException {
        makeRoom(2 * Reel.leastBytes(dictionary));
    }

    private void begin(BlockWriter block, ByteBuffer dictionary) throws FileException {
        long limit = Math.min(settings.fileBytes(), makeRoom(Reel.leastBytes(dictionary)));
        Series before = recover();
        Series after = new Series(before.start(), before.next() + 1);
        after.write(shelves.data());
        series = after;
        RecordingId id = new RecordingId(before.start(), before.next());
        String name = shelves.nameOf(id.number());
        if (shelves.data().find(name).isPresent()) {
            throw new FileException(FileFault.FAILED, name + " of an earlier series is in the way");
        }
        Reel begun = new Reel(shelves.data().append(name), id, dictionary, limit);
        try {
            begun.append(block);
        } catch (FileException e) {
            begun.close();
            throw e;
        }
        reel = begun;
    }

    /** Removes the oldest files until the cap has room for another, and says how much of the disk that one may take. */
    private long makeRoom(long leastBytes) throws FileException {
        List<Stored> stored = list();
        finishedBytes = bytesOf(stored);
        int count = stored.size();
        for (Stored oldest : stored) {
            if (count < MAX_FILES && finishedBytes + settings.fileBytes() <= settings.maxBytes()) {
                break;
            }
            remove(oldest);
            finishedBytes -= oldest.size();
            count--;
        }
        long free = shelves.data().freeBytes();
        if (free - settings.keepFreeBytes() < leastBytes) {
            throw new FileException(
                    FileFault.DISK_FULL,
                    "the disk has " + free + " bytes free, and keep-free-bytes is " + settings.keepFreeBytes());
        }
        return free - settings.keepFreeBytes();
    }

    /** No file is open. */
    private void publish() {
        try {
            for (Stored file : shelves.unpublished()) {
                if (shelves.hasRecords(file)) {
                    out.fileFinished(shelves.publish(file));
                } else {
                    remove(file);
                }
            }
            holdingBack = null;
        } catch (FileException e) {
            if (holdingBack == null) {
                out.filesHeldBack(e.fault(), e.getMessage());
            }
            holdingBack = Hindrance.of(e);
        }
    }

    private Optional<Series> readSeries() throws FileException {
        try {
            return Series.read(shelves.data());
        } catch (FileException e) {
            if (e.fault() != FileFault.DAMAGED) {
                throw e;
            }
            out.seriesRestarted(e.getMessage());
            return Optional.empty();
        }
    }

    private static void remove(Stored file) throws FileException {
        try {
            file.folder().remove(file.path());
        } catch (FileException e) {
            if (e.fault() != FileFault.NOT_FOUND) {
                throw e;
            }
        }
    }

    private static long bytesOf(List<Stored> stored) {
        return stored.stream().mapToLong(Stored::size).sum();
    }
}
