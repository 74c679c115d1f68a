package org.orrery.comms;

/**
 * How far a command from a link has got. It is dispatched or not, and then has exactly one of the other stages.
 *
 * <p>A stage's ordinal is its packed value, and its value on the CCSDS wire. Grounds and their archives rely on it, so a new
 * stage goes at the end, and none is moved or removed.
 */
public enum UplinkStage {
    SUCCESS,
    FAILURE,
    ID_ERROR,
    VALIDATION_ERROR,
    LENGTH_ERROR,
    DROPPED,
    /** It was not answered in time. It may have run, and may still run. */
    NO_RESPONSE,
    /** It is about to be handed to the router. */
    DISPATCHED
}
