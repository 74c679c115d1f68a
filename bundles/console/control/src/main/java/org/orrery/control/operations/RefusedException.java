package org.orrery.control.operations;

/** What was asked cannot be done. The message tells the operator why, and what to do. */
public final class RefusedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean systemIsUnable;

    /** For a fault in what was asked. */
    public RefusedException(String message) {
        this(message, false);
    }

    private RefusedException(String message, boolean systemIsUnable) {
        super(message);
        this.systemIsUnable = systemIsUnable;
    }

    /** For a service that the launcher offers for as long as the system runs. */
    public static RefusedException notRunning() {
        return new RefusedException("The system is starting or stopping. Try again once it is ready.", true);
    }

    /** Whether the same request may succeed later. */
    public boolean systemIsUnable() {
        return systemIsUnable;
    }

    static RefusedException lacking(String service) {
        return new RefusedException(
                "The system has no running " + service
                        + ". The core feature brings one; orrery status shows what has stopped. Of a split system, ask the first node.",
                true);
    }

    RuntimeException unchecked() {
        return systemIsUnable ? new IllegalStateException(getMessage()) : new IllegalArgumentException(getMessage());
    }
}
