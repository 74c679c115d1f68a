package org.orrery.files;

import org.orrery.comms.ModularChecksum;
import org.orrery.file.FileException;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;

/** Reads a file through, for its size and checksum. */
final class Summing implements Job {
    private static final long PAUSE_NANOS = 1_000_000;

    private final String path;
    private final Source source;
    private long size;
    private int checksum;

    Summing(String path, Source source) {
        this.path = path;
        this.source = source;
    }

    @Override
    public long step(FileManager.Outputs out, byte[] scratch) throws FileException {
        int length = source.read(size, scratch, 0, scratch.length);
        checksum = ModularChecksum.add(checksum, size, new Bytes().wrap(scratch, 0, length));
        size += length;
        if (length == scratch.length) {
            return PAUSE_NANOS;
        }
        out.fileChecksum(path, size, checksum);
        return DONE;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public void close() {
        source.close();
    }
}
