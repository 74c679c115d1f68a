package org.orrery.host.pack;

/** Nothing was packed. The message gives the cause and the cure. */
public final class PackException extends Exception {
    private static final long serialVersionUID = 1;

    PackException(String message) {
        super(message);
    }
}
