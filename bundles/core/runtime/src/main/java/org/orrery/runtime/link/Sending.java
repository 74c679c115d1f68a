package org.orrery.runtime.link;

/** What became of a message that was given to a link. */
public enum Sending {
    /** It has left, or is waiting to. */
    TAKEN,
    /** There was no room for it, or it is too long. */
    FULL,
    DOWN
}
