package org.orrery.file;

/** Why a file could not be used. Events carry these by their ordinals, so a new one goes at the end. */
public enum FileFault {
    /** The path could lead out of the folder, or cannot name a file. */
    BAD_PATH,
    NOT_FOUND,
    /** A folder stands where a file is needed, or the other way round, or a folder to remove is not empty. */
    WRONG_KIND,
    TOO_LARGE,
    /** There are too many files, or too many are open. */
    TOO_MANY,
    DISK_FULL,
    /** Its content is not what its format or checksum says. */
    DAMAGED,
    /** The operating system refused for another cause, or the file has been closed. */
    FAILED
}
