package org.orrery.connector;

/** What has become of the link to another node. */
public enum NodeChange {
    /** The two have met, and agree. */
    JOINED,
    /** It has fallen silent, or has stopped. */
    LOST,
    /** It has been heard, and cannot be joined. */
    REFUSED
}
