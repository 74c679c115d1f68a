package org.orrery.scaffold;

/** A refusal, with its cause and cure. No file has been changed. */
public final class ScaffoldException extends Exception {
    private static final long serialVersionUID = 1L;

    ScaffoldException(String message) {
        super(message);
    }
}
