package org.orrery.sequence;

import java.util.Optional;

/**
 * One thing that a sequence does, and when.
 *
 * @param line from 1, or in a binary file the number of the record. 0 is the file as a whole
 */
public record Step(String file, int line, Start start, Action action) {

    Step(String file, int line, Action action) {
        this(file, line, Start.AT_ONCE, action);
    }

    Step with(Action other) {
        return new Step(file, line, start, other);
    }

    /** Its problem, if it is {@link Action.Faulty}. */
    public Optional<Problem> problem() {
        return action instanceof Action.Faulty faulty
                ? Optional.of(new Problem(file, line, faulty.problem()))
                : Optional.empty();
    }
}
