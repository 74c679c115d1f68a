package org.orrery.replay.play;

/** A replay could not begin. The message is for the user. */
public final class ReplayException extends Exception {
    private static final long serialVersionUID = 1L;

    ReplayException(String message) {
        super(message);
    }
}
