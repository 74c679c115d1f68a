package org.orrery.comms;

/** What a link tells the queue that feeds it. */
public enum ComStatus {
    /** The last message was not sent, or the link has gone down. Send nothing until the next success. */
    FAILURE,
    /** The link can take one message: it has come up, or has dealt with the last. */
    SUCCESS
}
