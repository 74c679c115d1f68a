package org.orrery.packed;

/** A value does not fit its packed type, or bytes do not hold a value of it. */
public final class PackingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public PackingException(String message) {
        super(message);
    }
}
