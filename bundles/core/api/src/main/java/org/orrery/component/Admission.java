package org.orrery.component;

/** What a {@link BeforeQueue} hook decides about a message. */
public enum Admission {
    /** Queue it if there is room. */
    ORDINARY,
    /** It must not be lost. It may use the queue's reserved room, and if that is full too, the sender waits. */
    CONTROL,
    /** The hook has dealt with it. It is neither queued nor refused. */
    SKIP
}
