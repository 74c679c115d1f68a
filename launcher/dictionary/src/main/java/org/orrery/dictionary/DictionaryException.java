package org.orrery.dictionary;

/** A dictionary cannot be written. The message is for the user: it gives the cause and the cure. */
public final class DictionaryException extends Exception {
    private static final long serialVersionUID = 1L;

    public DictionaryException(String message) {
        super(message);
    }
}
