package org.orrery.runtime.file;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.util.List;
import java.util.Optional;
import org.orrery.file.Draft;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.Journal;
import org.orrery.file.Source;
import org.orrery.packed.Bytes;

/** A tree as one instance sees it: what it opens is its own, and whatever fails is a {@link FileException}. */
final class InstanceFolder implements Folder {
    private static final int COPY_BYTES = 65_536;

    private interface Step<T> {
        T take() throws IOException;
    }

    private final InstanceFiles owner;
    private final Tree tree;

    InstanceFolder(InstanceFiles owner, Tree tree) {
        this.owner = owner;
        this.tree = tree;
    }

    @Override
    public Source open(String path) throws FileException {
        return owner.keep(attempt("read", path, () -> new OpenFile(owner, tree, path, tree.openToRead(path))));
    }

    @Override
    public Draft draft(String path) throws FileException {
        return owner.keep(attempt("written", path, () -> new OpenDraft(owner, tree, path, tree.newDraft(path))));
    }

    @Override
    public Journal append(String path) throws FileException {
        return owner.keep(attempt("written", path, () -> new OpenJournal(owner, tree, path)));
    }

    @Override
    public Optional<FileEntry> find(String path) throws FileException {
        return attempt("read", path, () -> tree.find(path));
    }

    @Override
    public List<FileEntry> list(String path) throws FileException {
        return attempt("listed", path.isEmpty() ? "the folder" : path, () -> tree.list(path));
    }

    @Override
    public void move(String from, String to) throws FileException {
        try {
            tree.move(from, to);
        } catch (IOException e) {
            throw Failures.of("moved", from, e, freeBytes());
        }
    }

    @Override
    public void moveTo(String from, Folder other, String to) throws FileException {
        try {
            tree.moveTo(from, ((InstanceFolder) other).tree, to);
        } catch (AtomicMoveNotSupportedException anotherDisk) {
            copy(from, other, to);
            remove(from);
        } catch (IOException e) {
            throw Failures.of("moved", from, e, freeBytes());
        }
    }

    @Override
    public void remove(String path) throws FileException {
        try {
            tree.remove(path);
        } catch (IOException e) {
            throw Failures.of("removed", path, e, freeBytes());
        }
    }

    @Override
    public long freeBytes() {
        return tree.freeBytes();
    }

    private void copy(String from, Folder other, String to) throws FileException {
        try (Source source = open(from);
                Draft draft = other.draft(to)) {
            byte[] chunk = new byte[COPY_BYTES];
            for (long position = 0; position < source.size(); position += chunk.length) {
                draft.write(position, new Bytes().wrap(chunk, 0, source.read(position, chunk, 0, chunk.length)));
            }
            draft.commit();
        }
    }

    private <T> T attempt(String verb, String path, Step<T> step) throws FileException {
        try {
            return step.take();
        } catch (IOException e) {
            throw Failures.of(verb, path, e, freeBytes());
        }
    }
}
