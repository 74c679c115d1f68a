package org.orrery.host.sim;

/** A simulation cannot begin or go on. The message is for its user. */
public final class SimException extends Exception {
    private static final long serialVersionUID = 1L;

    SimException(String message) {
        super(message);
    }
}
