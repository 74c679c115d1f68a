package org.orrery.component;

/** The outcome of a command. Two of these are not outcomes: they mark the responses that set up routing. */
public enum CommandStatus {
    SUCCESS,
    /** The handler ran, and failed or threw. */
    FAILURE,
    /** No command has that id. */
    ID_ERROR,
    /** An argument is outside its range. */
    VALIDATION_ERROR,
    /** The arguments have the wrong length. */
    LENGTH_ERROR,
    /** A queue was full, or the target has gone. */
    DROPPED,
    /** A target tells the router of a command that it takes. */
    REGISTER,
    /** The router tells a source its source id. */
    REGISTER_SOURCE,
    /** The way to the target led through a node that is down. The command may have run, or not. No handler answers this. */
    NO_RESPONSE
}
