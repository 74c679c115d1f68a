package org.orrery.runtime.file;

import java.io.IOException;
import org.orrery.file.FileException;
import org.orrery.file.Journal;
import org.orrery.packed.Bytes;

/** A file that grows at its end, by all of an append or none of it. */
final class OpenJournal extends OpenFile implements Journal {
    private long end;

    OpenJournal(InstanceFiles owner, Tree tree, String path) throws IOException {
        super(owner, tree, path, tree.openToAppend(path));
        end = handle.size();
    }

    @Override
    public long size() {
        return end;
    }

    @Override
    public void append(Bytes bytes) throws FileException {
        try {
            put(end, bytes);
        } catch (FileException failure) {
            try {
                handle.truncate(end);
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
        end += bytes.length();
    }

    @Override
    public void sync() throws FileException {
        try {
            handle.sync();
        } catch (IOException e) {
            throw failure("written", e);
        }
    }
}
