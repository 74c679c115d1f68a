package org.orrery.component;

/** A get could not be answered: nothing is connected, or the handler threw. */
public final class ConnectorException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConnectorException(String message) {
        super(message);
    }

    /** Whether the handler ran and threw. If not, the call reached nobody and can safely be made again. */
    public boolean handlerThrew() {
        return getCause() != null;
    }

    /** For generated code: notes what the handler threw. */
    public ConnectorException causedBy(Throwable fault) {
        initCause(fault);
        return this;
    }
}
