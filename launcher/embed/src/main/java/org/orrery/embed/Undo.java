package org.orrery.embed;

import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a start has acquired, to be given up in reverse. A step that fails is reported, and does not keep the rest from running. */
final class Undo {

    private final Deque<AutoCloseable> steps = new ArrayDeque<>();
    private final PrintStream console;

    Undo(PrintStream console) {
        this.console = console;
    }

    void push(AutoCloseable step) {
        steps.push(step);
    }

    void run() {
        // An interrupt would cut each wait short, and so leave threads behind.
        boolean interrupted = Thread.interrupted();
        while (!steps.isEmpty()) {
            try {
                steps.pop().close();
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (Exception e) {
                console.println("Warning: the system was not cleared away whole: " + e);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
