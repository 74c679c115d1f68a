package org.orrery.itests.subjects;

/** A version of the tally. */
public interface Counting {
    /** How many messages it and the versions before it have handled. */
    long counted();
}
