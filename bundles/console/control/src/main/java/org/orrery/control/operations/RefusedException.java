package org.orrery.control.operations;

/** What was asked cannot be done. The message tells the operator why, and what to do. */
public final class RefusedException extends Exception {
    private static final long serialVersionUID = 1L;

    public RefusedException(String message) {
        super(message);
    }

    static RefusedException lacking(String service) {
        return new RefusedException("The system has no running " + service
                + ". The core feature brings one; orrery status shows what has stopped.");
    }
}
