package org.orrery.runtime.file;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.Disk;

/** A file that an instance has open, to read. Its subclasses write too. */
class OpenFile implements Source {
    private static final int CHUNK_BYTES = 8192;

    final Tree tree;
    final String path;
    final Disk.Handle handle;
    private final InstanceFiles owner;
    private final Bytes part = new Bytes();
    private byte @Nullable [] chunk;

    OpenFile(InstanceFiles owner, Tree tree, String path, Disk.Handle handle) {
        this.owner = owner;
        this.tree = tree;
        this.path = path;
        this.handle = handle;
    }

    @Override
    public long size() throws FileException {
        try {
            return handle.size();
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) throws FileException {
        Objects.checkFromIndexSize(offset, length, target.length);
        requireNotNegative(position);
        try {
            return handle.read(position, target, offset, length);
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    @Override
    public void close() {
        if (owner.forget(this)) {
            try {
                handle.close();
                afterClosing();
            } catch (IOException nothingToLose) {
                // Whatever had to last has been synced, and the next start sweeps up a draft.
            }
        }
    }

    void afterClosing() throws IOException {}

    final void put(long position, Bytes bytes) throws FileException {
        requireNotNegative(position);
        if (position > Folder.MAX_FILE_BYTES - bytes.length()) {
            throw new FileException(
                    FileFault.TOO_LARGE, path + " would pass the limit of " + Folder.MAX_FILE_BYTES + " bytes");
        }
        if (chunk == null) {
            chunk = new byte[CHUNK_BYTES];
        }
        try {
            for (int done = 0; done < bytes.length(); done += CHUNK_BYTES) {
                int length = Math.min(CHUNK_BYTES, bytes.length() - done);
                part.wrap(bytes, done, length).copyTo(chunk, 0);
                handle.write(position + done, chunk, length);
            }
        } catch (IOException e) {
            throw failure("written", e);
        }
    }

    final FileException failure(String verb, IOException cause) {
        return Failures.of(verb, path, cause, tree.freeBytes());
    }

    private static void requireNotNegative(long position) {
        if (position < 0) {
            throw new IllegalArgumentException("a file has no position " + position);
        }
    }
}
