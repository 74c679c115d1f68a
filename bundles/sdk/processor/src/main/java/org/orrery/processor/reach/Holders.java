package org.orrery.processor.reach;

import java.util.List;
import java.util.stream.Stream;

/**
 * The nodes that lead to whatever an expression mentions.
 *
 * @param running those that run the expression: its method, and the variables that keep a lambda around it
 * @param storing the variables that its value goes into
 */
record Holders(List<Object> running, List<Object> storing) {
    static Holders of(Object running) {
        return new Holders(List.of(running), List.of());
    }

    List<Object> all() {
        return Stream.concat(running.stream(), storing.stream()).toList();
    }

    /** For an expression whose value is used up, and not kept. */
    Holders consumed() {
        return new Holders(running, List.of());
    }

    /** For a body that may run later, when whoever stored it calls it. */
    Holders deferred() {
        return new Holders(all(), List.of());
    }

    Holders alsoStoring(List<?> variables) {
        return new Holders(
                running,
                Stream.<Object>concat(storing.stream(), variables.stream()).toList());
    }
}
