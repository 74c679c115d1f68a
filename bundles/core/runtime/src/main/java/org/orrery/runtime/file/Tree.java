package org.orrery.runtime.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.runtime.platform.Disk;
import org.orrery.runtime.platform.Disk.Kind;

/**
 * The names in one folder of the state directory and below it. Every path from a component passes {@link #kindOf} before it
 * reaches the disk. The folder itself may be a symbolic link, since only the host's operator can make it one.
 *
 * <p>Any thread may call it. Its lock keeps one thread from removing an empty folder that another is about to use.
 */
final class Tree {
    private static final String DRAFTS = ".drafts";

    private final Disk disk;
    private final String root;
    /** Folders whose names it has synced. Forgetting one costs only another sync. */
    private final Set<String> lastingFolders = new HashSet<>();

    private long drafts;

    Tree(Disk disk, String root) {
        this.disk = disk;
        this.root = root;
    }

    long freeBytes() {
        return disk.freeBytes(root);
    }

    synchronized Disk.Handle openToRead(String path) throws IOException {
        requireFile(path);
        return disk.open(at(path), false);
    }

    synchronized Disk.Handle openToAppend(String path) throws IOException {
        boolean isNew = requirePlaceFor(path);
        makeFolders(PathRules.parentOf(at(path)));
        if (isNew) {
            disk.open(at(path), true).close();
        }
        // One that is there may have been made by an attempt that got no further.
        disk.syncFolder(PathRules.parentOf(at(path)));
        return disk.open(at(path), true);
    }

    /** A hidden name for a file that is to have a path later. */
    synchronized String newDraft(String path) throws IOException {
        requirePlaceFor(path);
        makeFolders(at(DRAFTS));
        return PathRules.join(DRAFTS, Long.toString(drafts++));
    }

    Disk.Handle openDraft(String draft) throws IOException {
        Disk.Handle handle = disk.open(at(draft), true);
        if (handle.size() > 0) {
            handle.truncate(0);
        }
        return handle;
    }

    synchronized void commit(String draft, String path) throws IOException {
        requirePlaceFor(path);
        place(at(draft), path);
    }

    void discard(String draft) throws IOException {
        disk.delete(at(draft));
    }

    /** Removes the drafts that a killed system left. */
    synchronized void sweep() throws IOException {
        if (disk.kindOf(at(DRAFTS)) == Kind.FOLDER) {
            for (String name : disk.namesIn(at(DRAFTS))) {
                discard(PathRules.join(DRAFTS, name));
            }
        }
    }

    synchronized Optional<FileEntry> find(String path) throws IOException {
        return entryOf(path, kindOf(path));
    }

    synchronized List<FileEntry> list(String path) throws IOException {
        if (path.isEmpty()) {
            return disk.kindOf(root) == Kind.NONE ? List.of() : entriesOf(path);
        }
        return switch (kindOf(path)) {
            case FOLDER -> entriesOf(path);
            case FILE -> throw new FileException(FileFault.WRONG_KIND, path + " is a file, not a folder");
            case NONE, OTHER -> throw Failures.notFound(path);
        };
    }

    synchronized void move(String from, String to) throws IOException {
        requireFile(from);
        requireNoFolder(to);
        place(at(from), to);
        settle(PathRules.parentOf(from));
    }

    /** It holds one tree's lock at a time, so moves in opposite directions cannot deadlock. */
    void moveTo(String from, Tree other, String to) throws IOException {
        synchronized (this) {
            requireFile(from);
        }
        synchronized (other) {
            other.requirePlaceFor(to);
            other.place(at(from), to);
        }
        synchronized (this) {
            settle(PathRules.parentOf(from));
        }
    }

    synchronized void remove(String path) throws IOException {
        Kind kind = kindOf(path);
        if (kind == Kind.NONE) {
            throw Failures.notFound(path);
        } else if (kind == Kind.FOLDER && !disk.namesIn(at(path)).isEmpty()) {
            throw new FileException(FileFault.WRONG_KIND, path + " is a folder that is not empty");
        }
        disk.delete(at(path));
        settle(PathRules.parentOf(path));
    }

    /** What has a path, once it is certain that the path stays inside. */
    private Kind kindOf(String path) throws IOException {
        PathRules.check(path);
        String reached = "";
        Kind kind = Kind.FOLDER;
        for (String name : path.split("/", -1)) {
            if (kind == Kind.FILE) {
                throw new FileException(FileFault.WRONG_KIND, reached + " is a file, so there can be no " + path);
            }
            reached = PathRules.join(reached, name);
            kind = disk.kindOf(at(reached));
            if (kind == Kind.OTHER) {
                throw new FileException(
                        FileFault.BAD_PATH,
                        reached + " is a symbolic link or a device, which could lead out of the folder");
            }
        }
        return kind;
    }

    private void requireFile(String path) throws IOException {
        if (requireNoFolder(path) == Kind.NONE) {
            throw Failures.notFound(path);
        }
    }

    private Kind requireNoFolder(String path) throws IOException {
        Kind kind = kindOf(path);
        if (kind == Kind.FOLDER) {
            throw new FileException(FileFault.WRONG_KIND, path + " is a folder, not a file");
        }
        return kind;
    }

    /** Says whether the file would be a new one. */
    private boolean requirePlaceFor(String path) throws IOException {
        boolean isNew = requireNoFolder(path) == Kind.NONE;
        if (isNew && disk.kindOf(root) != Kind.NONE && filesIn("") >= Folder.MAX_FILES) {
            throw new FileException(
                    FileFault.TOO_MANY,
                    "there is no room for " + path + ": the limit is " + Folder.MAX_FILES + " files. Remove some");
        }
        return isNew;
    }

    private int filesIn(String folder) throws IOException {
        int count = 0;
        for (String path : visibleIn(folder)) {
            count += disk.kindOf(at(path)) == Kind.FOLDER ? filesIn(path) : 1;
        }
        return count;
    }

    private List<FileEntry> entriesOf(String folder) throws IOException {
        List<FileEntry> entries = new ArrayList<>();
        for (String path : visibleIn(folder)) {
            entryOf(path, disk.kindOf(at(path))).ifPresent(entries::add);
        }
        return entries;
    }

    private List<String> visibleIn(String folder) throws IOException {
        return disk.namesIn(at(folder)).stream()
                .filter(name -> !PathRules.isHidden(name))
                .sorted()
                .map(name -> PathRules.join(folder, name))
                .toList();
    }

    private Optional<FileEntry> entryOf(String path, Kind kind) throws IOException {
        return switch (kind) {
            case FILE -> Optional.of(new FileEntry(path, false, disk.sizeOf(at(path))));
            case FOLDER -> Optional.of(new FileEntry(path, true, 0));
            case NONE, OTHER -> Optional.empty();
        };
    }

    private void place(String fromState, String to) throws IOException {
        String folder = PathRules.parentOf(at(to));
        makeFolders(folder);
        disk.rename(fromState, at(to));
        disk.syncFolder(folder);
    }

    /** After a file has left a folder: removes the folders that are empty now, and makes all of it last. */
    private void settle(String folder) throws IOException {
        String remaining = folder;
        while (!remaining.isEmpty() && disk.namesIn(at(remaining)).isEmpty()) {
            disk.delete(at(remaining));
            remaining = PathRules.parentOf(remaining);
        }
        disk.syncFolder(at(remaining));
    }

    /** That a folder is there does not show that it will last: a fault or a kill may have come before its sync. */
    private void makeFolders(String fromState) throws IOException {
        if (fromState.isEmpty()) {
            return;
        }
        makeFolders(PathRules.parentOf(fromState));
        if (disk.kindOf(fromState) == Kind.NONE) {
            lastingFolders.remove(fromState);
            disk.makeFolder(fromState);
        }
        if (!lastingFolders.contains(fromState)) {
            disk.syncFolder(PathRules.parentOf(fromState));
            if (lastingFolders.size() == Folder.MAX_FILES) {
                lastingFolders.clear();
            }
            lastingFolders.add(fromState);
        }
    }

    private String at(String path) {
        return PathRules.join(root, path);
    }
}
