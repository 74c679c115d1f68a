package org.orrery.recorder;

import org.orrery.file.FileException;
import org.orrery.file.FileFault;

/** A failure of the disk that lasts. It is kept as text, so that a swap can carry it. */
record Hindrance(FileFault fault, String cause) {
    static Hindrance of(FileException failure) {
        return new Hindrance(failure.fault(), failure.getMessage());
    }
}
