package org.orrery.control.wire;

/** What a frame holds. Its code on the wire is its position here, so a new kind goes last. */
public enum Frame {
    /** From the client, first: the verb. */
    VERB,
    /** From the client: {@code name=value}. */
    OPTION,
    /** From the client: one argument. */
    ARGUMENT,
    /** From the client: the request is whole. */
    END,
    /** From the system: bytes for standard output. */
    OUTPUT,
    /** From the system: bytes for standard error. */
    ERROR,
    /** From the system while it waits, so that each end learns if the other has gone. */
    ALIVE,
    /** From the system, last: one byte, an {@link ExitCode}. */
    EXIT
}
