package org.orrery.runtime.platform;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * The steps by which the state directory is read and changed. The power may fail between any two, or within a write. A path
 * starts from that directory and has {@code /} between its names, and nothing here checks it.
 */
public interface Disk {
    /** What has a path. A symbolic link is {@link #OTHER}, wherever it leads. */
    enum Kind {
        NONE,
        FILE,
        FOLDER,
        OTHER
    }

    /** An open file. Nothing here allocates unless it fails. */
    interface Handle extends Closeable {
        long size() throws IOException;

        /** Gives less than was asked for only at the end of the file. */
        int read(long position, byte[] target, int offset, int length) throws IOException;

        void write(long position, byte[] source, int length) throws IOException;

        void truncate(long size) throws IOException;

        void sync() throws IOException;
    }

    Kind kindOf(String path) throws IOException;

    long sizeOf(String path) throws IOException;

    List<String> namesIn(String folder) throws IOException;

    /** Opens a file. To open one for writing makes it if need be. */
    Handle open(String path, boolean forWriting) throws IOException;

    void makeFolder(String path) throws IOException;

    /** Replaces any file that has the new path, in one step. */
    void rename(String from, String to) throws IOException;

    /** Removes a file or an empty folder. */
    void delete(String path) throws IOException;

    /** Makes the names in a folder outlast a loss of power. */
    void syncFolder(String path) throws IOException;

    /** The room on the disk that holds a folder, or would. */
    long freeBytes(String folder);
}
