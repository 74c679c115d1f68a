package org.orrery.host;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.orrery.control.wire.ExitCode;

/** Ends a verb with a message for its user, and no stack trace. */
final class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    private final int exitCode;

    Failure(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    Failure(String message) {
        this(ExitCode.FAILED, message);
    }

    /** The cause in words, as the JDK gives no more than a path for the commonest ones. */
    static String reason(Exception cause) {
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof AccessDeniedException) {
            return "permission to use " + message + " is denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return message + " is not a folder";
        } else if (cause instanceof NoSuchFileException) {
            return message + " does not exist";
        }
        return message;
    }

    int exitCode() {
        return exitCode;
    }
}
