package org.orrery.model;

/** What a component owns: nothing, a queue, or a queue and a thread. */
public enum Execution {
    PASSIVE,
    QUEUED,
    ACTIVE
}
