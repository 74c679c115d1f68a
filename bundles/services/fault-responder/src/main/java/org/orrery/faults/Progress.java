package org.orrery.faults;

/** How far a rule's response has got. */
final class Progress {
    enum Phase {
        IDLE,
        /** The command of this step is to be sent, by the deadline at the latest. */
        DUE,
        /** It has been, and may be answered until the deadline. */
        AWAITED,
        /** The next attempt begins at the deadline. */
        RESTING
    }

    Phase phase = Phase.IDLE;
    long deadline;
    int step;
    int attempt;
    boolean attemptFailed;

    /** What the awaited answer will be known by. */
    int pair;

    /** How many responses have failed so far. */
    int failures;

    boolean isIdle() {
        return phase == Phase.IDLE;
    }

    void takeOver(Progress before) {
        phase = before.phase;
        deadline = before.deadline;
        step = before.step;
        attempt = before.attempt;
        attemptFailed = before.attemptFailed;
        pair = before.pair;
        failures = before.failures;
    }

    /** Has a response that is under way begin again, as its first attempt. */
    void startOver(long due) {
        if (!isIdle()) {
            phase = Phase.RESTING;
            deadline = due;
            attempt = 0;
        }
    }
}
