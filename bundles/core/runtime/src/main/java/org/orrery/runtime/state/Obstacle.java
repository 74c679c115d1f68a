package org.orrery.runtime.state;

import java.lang.reflect.InvocationTargetException;

/** Why one value cannot be carried. Whoever knows where the value lies adds the path. */
final class Obstacle extends RuntimeException {
    private static final long serialVersionUID = 1L;

    static final String MIGRATE_HOLDER = "Give the field that holds it a @Migrate method, or make that field transient";

    private final String fault;
    private final String cure;
    private String path = "";

    /** The fault is the rest of a sentence that begins with the path. */
    Obstacle(String fault, String cure) {
        super(fault, null, false, false);
        this.fault = fault;
        this.cure = cure;
    }

    /** For code of the component that has thrown. It names the innermost line that is not the JDK's. */
    static Obstacle thrownBy(String code, Throwable thrown) {
        Throwable cause = thrown;
        while ((cause instanceof InvocationTargetException || cause instanceof ExceptionInInitializerError)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String line = "";
        for (StackTraceElement frame : cause.getStackTrace()) {
            if (frame.getModuleName() == null) {
                line = " at " + frame.getFileName() + ":" + frame.getLineNumber();
                break;
            }
        }
        return new Obstacle("was not carried, as " + code + " threw " + cause + line, "Mend that and try again");
    }

    static Obstacle uncarried(String what) {
        return new Obstacle("holds " + what, "Make the field transient, and restore it in an @OnResume method");
    }

    /** The first path stays, as it is the innermost. */
    Obstacle at(String where) {
        if (!isLocated()) {
            path = where;
        }
        return this;
    }

    boolean isLocated() {
        return !path.isEmpty();
    }

    /** The same fault, for another place that holds the same object. */
    Obstacle again() {
        return new Obstacle(fault, cure);
    }

    String statement() {
        return path + " " + fault;
    }

    CarryException refusal() {
        return new CarryException(statement() + ". " + cure);
    }
}
