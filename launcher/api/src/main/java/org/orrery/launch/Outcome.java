package org.orrery.launch;

/** How a command ended. */
public enum Outcome {
    SUCCESS,
    /** The handler ran, and failed or threw. */
    FAILURE,
    /** No running instance takes the command. */
    ID_ERROR,
    /** The target refused an argument. */
    VALIDATION_ERROR,
    /** The target refused the length of the arguments. */
    LENGTH_ERROR,
    /** A queue had no room for the command or for its response, or the target has stopped. */
    DROPPED,
    /** It was sent and not answered in time. It may have run, and it may still run. */
    NO_RESPONSE
}
