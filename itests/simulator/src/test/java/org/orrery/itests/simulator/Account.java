package org.orrery.itests.simulator;

import java.util.Optional;
import org.orrery.connector.Incident;

/**
 * Keeps its own books from the traffic that the {@link Taps} see, and holds the system to them. Only one thread of a
 * simulation runs at a time, and none of these methods waits.
 */
interface Account {
    default void offering(Offer offer) {}

    /** The receiver's hook has decided on it, and the queue comes next. */
    default void admitted(Offer offer) {}

    default void offered(Offer offer, boolean accepted) {}

    /** A message has left its queue for its handler. */
    default void dequeued(Site site, byte[] message) {}

    /** Whether it is to be told of the next three at a site. It is asked once. */
    default boolean watches(Site site) {
        return false;
    }

    /**
     * A handler has been reached, and may yet be made slow or made to throw.
     *
     * @param within the offer that this thread is making, or null
     */
    default void reached(Site site, Object[] arguments, Offer within) {}

    /** A handler's own code is about to run. A command has one argument, its bytes. */
    default void running(Site site, Object[] arguments) {}

    default void returned(Site site, Object[] arguments, Object result) {}

    default void threw(Site site, Throwable fault) {}

    default void reported(Incident incident, String instance, String connector, String detail) {}

    default void stopping(String instance) {}

    /** It has been torn down. */
    default void stopped(String instance) {}

    /** It has been set up afresh. */
    default void restarted(String instance) {}

    default void checkStep() {}

    /** What is still owed or waiting, if anything is. Once the faults have ended, a moment must come when nothing is. */
    default Optional<String> owed() {
        return Optional.empty();
    }
}
