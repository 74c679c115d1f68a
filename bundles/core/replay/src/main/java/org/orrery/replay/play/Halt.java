package org.orrery.replay.play;

/** The replay of one instance cannot go on. It is an error so that it passes through the component's code. */
final class Halt extends Error {
    private static final long serialVersionUID = 1L;

    /** The cause is a clause. */
    Halt(String cause) {
        super(cause, null, false, false);
    }
}
