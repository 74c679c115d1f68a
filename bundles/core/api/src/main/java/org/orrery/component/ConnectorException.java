package org.orrery.component;

/** A get could not be answered: nothing is connected, or the handler threw. */
public final class ConnectorException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConnectorException(String message) {
        super(message);
    }
}
