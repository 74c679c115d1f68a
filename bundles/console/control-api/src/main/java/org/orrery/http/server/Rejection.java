package org.orrery.http.server;

/** A request that will not be carried out. The message tells the client why, and what to do. */
public final class Rejection extends Exception {

    private static final long serialVersionUID = 1L;

    private final Status status;

    public Rejection(Status status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public Status status() {
        return status;
    }
}
