package org.orrery.runtime.file;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;

/** One instance's two folders, and the files that it has open in them. Any thread may call it. */
public final class InstanceFiles {
    /** In the order of opening, so that a simulation closes them in the same order each time. */
    private final Set<OpenFile> open = new CopyOnWriteArraySet<>();

    private final Folder shared;
    private final Folder own;

    InstanceFiles(Tree shared, Tree own) {
        this.shared = new InstanceFolder(this, shared);
        this.own = new InstanceFolder(this, own);
    }

    public Folder shared() {
        return shared;
    }

    public Folder own() {
        return own;
    }

    /** Closes what a component has left open, which discards its drafts. */
    public void closeAll() {
        open.forEach(OpenFile::close);
    }

    <F extends OpenFile> F keep(F file) throws FileException {
        open.add(file);
        if (open.size() > Folder.MAX_OPEN) {
            file.close();
            throw new FileException(
                    FileFault.TOO_MANY,
                    file.path + " cannot be opened: " + Folder.MAX_OPEN + " files are open already");
        }
        return file;
    }

    /** Says whether it was open. */
    boolean forget(OpenFile file) {
        return open.remove(file);
    }
}
