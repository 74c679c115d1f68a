package org.orrery.recording;

import java.io.IOException;

/** A file cannot be read as a recording at all. The message goes on from the file's name. */
public final class RecordingException extends IOException {
    private static final long serialVersionUID = 1L;

    RecordingException(String message) {
        super(message);
    }
}
