package org.orrery.replay.record;

/** A recording could not be started. The message is for the user. */
public final class RecordException extends Exception {
    private static final long serialVersionUID = 1L;

    RecordException(String message) {
        super(message);
    }
}
