package org.orrery.runtime.state;

/**
 * State cannot be carried. The message names the field, the cause and the cure.
 *
 * <p>It has neither a cause nor a stack trace, since either could keep the classes of a retired bundle alive.
 */
public final class CarryException extends Exception {
    private static final long serialVersionUID = 1L;

    CarryException(String message) {
        super(message, null, false, false);
    }
}
