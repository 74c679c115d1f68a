package org.orrery.runtime.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;

/** Puts what the operating system says into an operator's words, without the host's paths. */
final class Failures {
    private static final Pattern FULL = Pattern.compile("(?i)no space|not enough space|quota");

    private Failures() {}

    /** Says why something could not be done. {@code freeBytes} tells a full disk in any language. */
    static FileException of(String verb, String path, IOException cause, long freeBytes) {
        if (cause instanceof FileException worded) {
            return worded;
        } else if (cause instanceof NoSuchFileException) {
            return notFound(path);
        }
        String reason = reasonOf(cause);
        boolean full = FULL.matcher(reason).find() || (freeBytes == 0 && verb.equals("written"));
        FileException failure = new FileException(
                full ? FileFault.DISK_FULL : FileFault.FAILED,
                path + " cannot be " + verb + ": " + (full ? "the disk is full" : reason));
        failure.initCause(cause);
        return failure;
    }

    static FileException notFound(String path) {
        return new FileException(FileFault.NOT_FOUND, "there is no " + path);
    }

    private static String reasonOf(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (cause instanceof FileSystemException system) {
            return Objects.requireNonNullElse(
                    system.getReason(), cause.getClass().getSimpleName());
        }
        String message = String.valueOf(cause.getMessage());
        return cause instanceof FileNotFoundException ? message.replaceFirst("^.* \\((.*)\\)$", "$1") : message;
    }
}
