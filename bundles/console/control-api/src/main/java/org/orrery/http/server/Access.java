package org.orrery.http.server;

/** What a request may do. Each includes those before it. */
public enum Access {
    /** To load the pages, which hold nothing of the system. */
    NONE,
    READ,
    FULL
}
