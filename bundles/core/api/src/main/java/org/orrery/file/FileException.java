package org.orrery.file;

import java.io.IOException;

/** A file could not be used. The message is for an operator, and names the file by its path in its {@link Folder}. */
public final class FileException extends IOException {
    private static final long serialVersionUID = 1L;

    private final FileFault fault;

    public FileException(FileFault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public FileFault fault() {
        return fault;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
