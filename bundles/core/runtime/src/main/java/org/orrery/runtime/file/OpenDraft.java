package org.orrery.runtime.file;

import java.io.IOException;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;

/** A file under a hidden name, which is renamed once it is whole. */
final class OpenDraft extends OpenFile implements Draft {
    private final String hidden;
    private boolean committed;

    OpenDraft(InstanceFiles owner, Tree tree, String path, String hidden) throws IOException {
        super(owner, tree, path, tree.openDraft(hidden));
        this.hidden = hidden;
    }

    @Override
    public void write(long position, Bytes bytes) throws FileException {
        put(position, bytes);
    }

    @Override
    public void commit() throws FileException {
        try {
            handle.sync();
            handle.close();
            tree.commit(hidden, path);
            committed = true;
        } catch (IOException e) {
            throw failure("written", e);
        } finally {
            close();
        }
    }

    @Override
    void afterClosing() throws IOException {
        if (!committed) {
            tree.discard(hidden);
        }
    }
}
