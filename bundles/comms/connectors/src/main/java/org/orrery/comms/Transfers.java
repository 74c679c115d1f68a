package org.orrery.comms;

import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;

/** Opens the file of a transfer in any protocol. One that could not end well is refused before any of it crosses the link. */
public final class Transfers {
    /** What decoding leaves of bytes that are not UTF-8. */
    private static final char REPLACEMENT = 0xFFFD;

    private Transfers() {}

    /** Starts the file that a ground has announced, with the path that was decoded from its bytes. */
    public static Draft receive(Folder files, String path, long size) throws FileException {
        if (path.indexOf(REPLACEMENT) >= 0) {
            throw new FileException(FileFault.BAD_PATH, "its path is not UTF-8. Give it another");
        }
        checkedSize(size);
        long free = files.freeBytes();
        if (size > free) {
            throw new FileException(
                    FileFault.DISK_FULL, "it has " + size + " bytes, and " + free + " are free. Remove some files");
        }
        return files.draft(path);
    }

    /** The size of a file that is to be sent. The host may have put one there that is over the limit. */
    public static int sizeToSend(Source file) throws FileException {
        return checkedSize(file.size());
    }

    private static int checkedSize(long size) throws FileException {
        if (size > Folder.MAX_FILE_BYTES) {
            throw new FileException(
                    FileFault.TOO_LARGE, "it has " + size + " bytes, and the limit is " + Folder.MAX_FILE_BYTES);
        }
        return (int) size;
    }
}
