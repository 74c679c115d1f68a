package org.orrery.assembly.source;

/** A fault after which nothing more can be learnt from a file. */
final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    /** The line is 0 if the fault is with the file as a whole. */
    Unreadable(int line, String message) {
        super(message);
        this.line = line;
    }

    void report(String file, Problems problems) {
        problems.add(new Place(file, line), String.valueOf(getMessage()));
    }
}
