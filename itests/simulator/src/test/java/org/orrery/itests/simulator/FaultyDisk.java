package org.orrery.itests.simulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.orrery.runtime.platform.Disk;
import org.orrery.runtime.platform.MemoryDisk;

/** A disk that fails, or loses its power, at a chosen one of the changes and syncs to come. It outlasts each boot. */
final class FaultyDisk implements Disk {
    private final MemoryDisk disk = new MemoryDisk();
    private final Logbook logbook;
    private long changes;
    private long failingFrom = Long.MAX_VALUE;
    private Runnable atFailure = () -> {};

    FaultyDisk(Logbook logbook) {
        this.logbook = logbook;
    }

    /** Lets so many more changes work. The next write is torn, and from then on all fail. */
    void failAfter(int more, Runnable action) {
        failingFrom = changes + more + 1;
        atFailure = action;
    }

    void mend() {
        failingFrom = Long.MAX_VALUE;
        disk.mend();
    }

    /** Loses all bytes that were not synced, and perhaps the names too. */
    void cutPower(boolean keepingNames) {
        if (keepingNames) {
            disk.cutPowerKeepingNames();
        } else {
            disk.cutPower();
        }
        mend();
    }

    /** How many changes and syncs have been tried. */
    long changes() {
        return changes;
    }

    List<String> paths() {
        return disk.paths();
    }

    Optional<byte[]> read(String path) {
        if (disk.kindOf(path) != Disk.Kind.FILE) {
            return Optional.empty();
        }
        try (Handle file = disk.open(path, false)) {
            byte[] bytes = new byte[(int) file.size()];
            file.read(0, bytes, 0, bytes.length);
            return Optional.of(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts a file in {@code files/}, as an upload before the first boot would have. */
    void install(String name, String text) {
        try {
            if (disk.kindOf("files") == Disk.Kind.NONE) {
                disk.makeFolder("files");
                disk.syncFolder("");
            }
            try (Handle file = disk.open("files/" + name, true)) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                file.write(0, bytes, bytes.length);
                file.sync();
            }
            disk.syncFolder("files");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Disk.Kind kindOf(String path) {
        return disk.kindOf(path);
    }

    @Override
    public long sizeOf(String path) throws IOException {
        return disk.sizeOf(path);
    }

    @Override
    public List<String> namesIn(String folder) {
        return disk.namesIn(folder);
    }

    @Override
    public long freeBytes(String folder) {
        return disk.freeBytes(folder);
    }

    @Override
    public void makeFolder(String path) throws IOException {
        change(path).makeFolder(path);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        change(to).rename(from, to);
    }

    @Override
    public void delete(String path) throws IOException {
        change(path).delete(path);
    }

    @Override
    public void syncFolder(String path) throws IOException {
        change(path).syncFolder(path);
    }

    @Override
    public Handle open(String path, boolean forWriting) throws IOException {
        Handle file = (forWriting ? change(path) : disk).open(path, forWriting);
        return new Handle() {
            @Override
            public long size() throws IOException {
                return file.size();
            }

            @Override
            public int read(long position, byte[] target, int offset, int length) throws IOException {
                return file.read(position, target, offset, length);
            }

            @Override
            public void write(long position, byte[] source, int length) throws IOException {
                change(path);
                file.write(position, source, length);
            }

            @Override
            public void truncate(long size) throws IOException {
                change(path);
                file.truncate(size);
            }

            @Override
            public void sync() throws IOException {
                change(path);
                file.sync();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    private MemoryDisk change(String path) {
        logbook.trace(path.hashCode());
        if (++changes == failingFrom) {
            logbook.note("the disk fails at " + path);
            disk.failAfter(0);
            atFailure.run();
        }
        return disk;
    }
}
