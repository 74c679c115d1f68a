package org.orrery.launcher.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A jar or a record was refused, or could not be kept. The message is for the user: the file, the cause and the cure. */
public final class StoreException extends Exception {
    private static final long serialVersionUID = 1L;

    public StoreException(String message) {
        super(message);
    }

    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }

    static StoreException unwritable(String attempt, IOException cause) {
        return new StoreException(
                "Cannot " + attempt + ": " + reason(cause)
                        + ". See that the state directory can be written and its disk has room.",
                cause);
    }

    /** Puts a failure in words, as the message of many is a bare path. */
    static String reason(Exception failure) {
        if (failure instanceof AccessDeniedException e) {
            return "permission is denied for " + e.getFile();
        } else if (failure instanceof NoSuchFileException e) {
            return e.getFile() + " does not exist";
        } else if (failure instanceof FileAlreadyExistsException || failure instanceof DirectoryNotEmptyException) {
            return ((FileSystemException) failure).getFile() + " is in the way";
        }
        return Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
    }
}
