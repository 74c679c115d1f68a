package org.orrery.launch;

/** A recording could not be started or stopped. The message says why. */
public final class RecordingException extends Exception {
    private static final long serialVersionUID = 1L;

    public RecordingException(String message) {
        super(message);
    }
}
