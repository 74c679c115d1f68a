package org.orrery.sequencer;

/** What the sequence in a slot is doing. */
enum Activity {
    /** There is none. */
    IDLE,
    /** It waits for a time. */
    WAITING,
    /** It waits for the response to a command. */
    COMMANDING,
    /** It waits for a condition on telemetry. */
    WATCHING,
    PAUSED
}
