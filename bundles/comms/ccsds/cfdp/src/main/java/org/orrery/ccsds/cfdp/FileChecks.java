package org.orrery.ccsds.cfdp;

import java.nio.charset.StandardCharsets;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;

/** What is checked of a file before a transfer begins, beyond what its {@link Folder} checks. */
final class FileChecks {
    private static final char NOT_UTF_8 = 0xFFFD;

    private FileChecks() {}

    static boolean fits(String path) {
        return path.getBytes(StandardCharsets.UTF_8).length <= Folder.MAX_PATH_BYTES;
    }

    static int checkedSize(long size) throws FileException {
        if (size > Folder.MAX_FILE_BYTES) {
            throw new FileException(
                    FileFault.TOO_LARGE, "it has " + size + " bytes, and the limit is " + Folder.MAX_FILE_BYTES);
        }
        return (int) size;
    }

    /** A file that cannot fit is refused now, and not when most of it has crossed the link. */
    static Draft draft(Folder files, String path, long size) throws FileException {
        if (path.indexOf(NOT_UTF_8) >= 0) {
            throw new FileException(FileFault.BAD_PATH, "its path is not UTF-8");
        }
        long free = files.freeBytes();
        if (checkedSize(size) > free) {
            throw new FileException(
                    FileFault.DISK_FULL, "it has " + size + " bytes, and " + free + " are free. Remove some files");
        }
        return files.draft(path);
    }
}
