package org.orrery.control.verbs;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.wire.Terminal;

/**
 * Makes a call that changes the system on a thread of its own. The caller's keeps the client waiting meanwhile, and may be
 * interrupted when the client is cut off, which must not break into the change.
 */
final class Patiently {
    private static final long LOOK_MILLIS = 50;

    @FunctionalInterface
    interface Change<T> {
        T make() throws RefusedException;
    }

    private Patiently() {}

    /** It throws the {@link ExecutionException} of whatever else the change throws. */
    static <T> T call(Change<T> change, Terminal terminal, String ifStopped)
            throws RefusedException, IOException, InterruptedException, ExecutionException {
        FutureTask<T> task = new FutureTask<>(change::make);
        // It inherits no thread-local, or the threads that a change starts would print wherever a shell's command did.
        Thread thread = new Thread(null, task, "orrery-update", 0, false);
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return task.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (!terminal.stillWanted() && !task.isDone()) {
                    throw new RefusedException("The system stopped before it had answered." + ifStopped);
                }
            } catch (ExecutionException e) {
                if (e.getCause() instanceof RefusedException refusal) {
                    throw refusal;
                }
                throw e;
            }
        }
    }
}
