package org.orrery.model;

/** How the calls of a connector type can pass from one node to another. */
public enum Passage {
    /** It is a send whose parameters are all packed types, so each call travels. */
    MESSAGE,
    /** It is a get with no parameters and a packed result, so its latest value travels. */
    VALUE,
    /** They cannot. */
    NONE,
    /** The descriptor was written by a release that did not say. */
    UNKNOWN
}
