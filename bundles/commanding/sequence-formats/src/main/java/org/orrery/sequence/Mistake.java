package org.orrery.sequence;

/** Ends the reading of one line or record. The message is the text of a {@link Problem}. */
final class Mistake extends Exception {

    private static final long serialVersionUID = 1L;

    Mistake(String message) {
        super(message, null, false, false);
    }

    Step at(String file, int line) {
        return new Step(file, line, action());
    }

    Action action() {
        return new Action.Faulty(String.valueOf(getMessage()));
    }
}
