package org.orrery.comms;

/** How far a command from a link has got. It is dispatched or not, and then has exactly one of the other stages. */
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
