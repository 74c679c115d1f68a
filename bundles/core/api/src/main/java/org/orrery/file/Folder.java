package org.orrery.file;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.orrery.packed.Bytes;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A folder of the state directory, and all that is below it. See {@link org.orrery.component.Context#files}.
 *
 * <p>A <em>path</em> is names with {@code /} between them. Every method refuses, as {@link FileFault#BAD_PATH}, one that could
 * lead elsewhere: one that is absolute, has {@code ..} or passes a symbolic link. It also refuses a name that starts with a dot,
 * or that Windows could not store. The folders on the way to a new file are made, and go when their last file does.
 *
 * <p>Any thread may call it, but the disk may block, so only an active component's thread should. It allocates. A file that
 * is open belongs to the instance: a field that holds one is carried through a swap, and it is closed when the instance stops.
 */
@ProviderType
public interface Folder {
    /** The longest path, in UTF-8. Two of them fit one command. */
    int MAX_PATH_BYTES = 100;

    /** The largest file. */
    int MAX_FILE_BYTES = 1 << 30;

    /** The most files in all. */
    int MAX_FILES = 4096;

    /** The most files that an instance may have open at once. */
    int MAX_OPEN = 64;

    /** Opens a file to read. What is read stays the same if the file is replaced, moved or removed meanwhile. */
    Source open(String path) throws FileException;

    /** Starts a file that nobody sees until it is committed, when it replaces any of that path. */
    Draft draft(String path) throws FileException;

    /** Opens a file to add to its end, and makes it if need be. */
    Journal append(String path) throws FileException;

    /** What has that path, if anything does. */
    Optional<FileEntry> find(String path) throws FileException;

    /** What is directly in a folder, sorted by path. The empty path is this folder itself. */
    List<FileEntry> list(String path) throws FileException;

    /** Gives a file another path in one step, and replaces any file that had it. */
    void move(String from, String to) throws FileException;

    /**
     * As {@link #move}, to the context's other folder. If that is on another disk, the file is copied whole and then removed.
     */
    void moveTo(String from, Folder other, String to) throws FileException;

    /** Removes a file, or a folder that is empty. */
    void remove(String path) throws FileException;

    /** The room that is left on the disk. */
    long freeBytes();

    /** The whole of a file, unless it is {@link FileFault#TOO_LARGE}. */
    default byte[] read(String path, int maxBytes) throws FileException {
        try (Source source = open(path)) {
            long size = source.size();
            if (size > maxBytes) {
                throw new FileException(
                        FileFault.TOO_LARGE, path + " has " + size + " bytes, and the limit is " + maxBytes);
            }
            byte[] content = new byte[(int) size];
            int length = source.read(0, content, 0, content.length);
            return length == content.length ? content : Arrays.copyOf(content, length);
        }
    }

    /** Writes a file whole, or leaves it as it was. */
    default void write(String path, byte[] content) throws FileException {
        try (Draft draft = draft(path)) {
            draft.write(0, Bytes.of(content));
            draft.commit();
        }
    }
}
