package org.orrery.runtime;

/** A transition cannot be made, and nothing has changed. It holds only text, so that it keeps no class loader. */
public final class TransitionException extends Exception {
    private static final long serialVersionUID = 1L;

    TransitionException(String message) {
        super(message);
    }
}
