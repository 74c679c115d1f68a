package org.orrery.launch;

/** An update was refused or abandoned, and the system runs as before. The message has a line for each cause. */
public final class UpdateException extends Exception {
    private static final long serialVersionUID = 1L;

    public UpdateException(String message) {
        super(message);
    }
}
