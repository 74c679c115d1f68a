package org.orrery.runtime.file;

import java.io.IOException;
import org.orrery.file.FileException;
import org.orrery.file.Journal;
import org.orrery.packed.Bytes;

/** A file that grows at its end, by all of an append or none of it. */
final class OpenJournal extends OpenFile implements Journal {
    private long end;

    /** Whether part of a failed append may lie beyond the end. A shorter one would leave some of that behind it. */
    private boolean torn;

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
        trim();
        try {
            put(end, bytes);
        } catch (FileException failure) {
            torn = true;
            try {
                trim();
            } catch (FileException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
        end += bytes.length();
    }

    @Override
    public void sync() throws FileException {
        trim();
        try {
            handle.sync();
        } catch (IOException e) {
            throw failure("written", e);
        }
    }

    private void trim() throws FileException {
        try {
            if (torn) {
                handle.truncate(end);
                torn = false;
            }
        } catch (IOException e) {
            throw failure("written", e);
        }
    }
}
